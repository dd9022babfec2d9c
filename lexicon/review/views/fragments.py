from functools import wraps
from typing import Any

from django.http.response import HttpResponseBase
from django.shortcuts import redirect

from projects.access import ProjectRequest, View
from projects.models import Project


def fragment(view: View) -> View:
    """Somebody who opens a pane's address in a tab gets the review screen, not a bare pane."""

    @wraps(view)
    def guarded(request: ProjectRequest, project: Project, **kwargs: Any) -> HttpResponseBase:
        if request.method == "GET" and not request.htmx:
            return redirect("lexicon:review", project.slug)
        return view(request, project, **kwargs)

    return guarded
