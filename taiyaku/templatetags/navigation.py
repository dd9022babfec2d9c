from typing import Any

from django import template
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

register = template.Library()

TABS = [
    # Label, first page, and the packages of the views that belong under it.
    (_("Review"), "lexicon:review", ("lexicon.review",)),
    (_("Glossary"), "lexicon:entries", ("lexicon.entries",)),
    (_("Corpora"), "articles:corpora", ("articles", "lexicon.seeds")),
    (_("Runs"), "alignment:runs", ("alignment",)),
    (_("Domain"), "lexicon:fittings", ("lexicon.domain",)),
    (_("Evaluation"), "lexicon:evaluations", ("lexicon.evaluation",)),
    (_("Jobs"), "projects:jobs", ("projects.views.jobs",)),
    (_("Members"), "projects:members", ("projects.views.members", "projects.views.invitations")),
]
ADMIN_TABS = [(_("Settings"), "projects:settings", ("projects.views.projects",))]


@register.simple_tag(takes_context=True)
def project_tabs(context: template.RequestContext) -> list[dict[str, Any]]:
    module = context["request"].resolver_match.func.__module__
    slug = context["project"].slug
    return [
        {"label": label, "url": reverse(page, args=[slug]), "current": module.startswith(packages)}
        for label, page, packages in TABS + (ADMIN_TABS if context.get("is_admin") else [])
    ]
