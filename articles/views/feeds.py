from operator import attrgetter

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from articles.feeds import services
from articles.forms import AddFeedForm, EditFeedForm
from articles.models import Feed
from articles.selectors import usual_corpus_name
from projects.access import ProjectRequest, project_view
from projects.models import Project, Role
from projects.rendering import paginate, show_refusal


@project_view(write=Role.ADMIN)
def feed_list(request: ProjectRequest, project: Project) -> HttpResponse:
    feeds = list(Feed.objects.filter(corpus__project=project).select_related("corpus").with_progress())
    # The language with fewer feeds is the likelier one to be added next.
    language = min(project.languages, key=[feed.language for feed in feeds].count)
    initial = {"corpus_name": usual_corpus_name(project), "language": language}
    form = AddFeedForm(project, request.POST or None, initial)
    if form.is_valid():
        try:
            services.add_feed(project, **form.cleaned_data)
            return redirect("articles:feeds", project.slug)
        except ValidationError as error:
            form.add_error(None, error)
    context = {"feeds": feeds, "form": form, "working": any(map(attrgetter("working"), feeds))}
    return render(request, "articles/feeds.html", context)


@project_view(write=Role.ADMIN)
def feed_detail(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    feed = get_object_or_404(Feed.objects.with_progress(), corpus__project=project, pk=pk)
    form = EditFeedForm(feed, request.POST or None)
    if form.is_valid():
        services.update_feed(feed, **form.cleaned_data)
        messages.success(request, _("The feed's settings were saved."))
        return redirect(feed)
    page = paginate(request, feed.links.defer("summary").order_by("-pk"))
    return render(request, "articles/feed.html", {"feed": feed, "form": form, "page": page})


@project_view(Role.ADMIN)
@require_POST
def poll_feed(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    feed = get_object_or_404(Feed, corpus__project=project, pk=pk)
    with show_refusal(request):
        services.poll_now(feed)
    return redirect("articles:feeds", project.slug)


@project_view(Role.ADMIN)
@require_POST
def delete_feed(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    services.delete_feed(get_object_or_404(Feed, corpus__project=project, pk=pk))
    messages.success(request, _("The feed was removed. Its articles stay."))
    return redirect("articles:feeds", project.slug)
