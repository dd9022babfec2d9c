from copy import copy

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from projects.access import ProjectRequest, UserRequest, project_view
from projects.errors import RefusedError
from projects.forms import DeleteProjectForm, NewProjectForm, ProjectSettingsForm, language_name
from projects.models import Project, Role
from projects.services import projects


@login_required
def project_list(request: UserRequest) -> HttpResponse:
    rows = [
        (project, map(language_name, project.languages), Role(project.role).label)
        for project in Project.objects.visible_to(request.user)
    ]
    return render(request, "projects/list.html", {"rows": rows})


@login_required
def new_project(request: UserRequest) -> HttpResponse:
    form = NewProjectForm(request.POST or None)
    if form.is_valid():
        source, target = form.cleaned_data["languages"].split(",")
        try:
            return redirect(
                projects.create_project(
                    form.cleaned_data["name"], request.user, source_language=source, target_language=target
                )
            )
        except ValidationError as error:
            form.add_error("name", ValidationError(error.messages))
    return render(request, "projects/new.html", {"form": form})


@project_view(Role.ADMIN)
def project_settings(request: ProjectRequest, project: Project) -> HttpResponse:
    # A copy, as the form writes even a refused name into its instance, and the page shows the project.
    form = ProjectSettingsForm(request.POST or None, instance=copy(project))
    if form.is_valid():
        projects.update_project(project, **form.cleaned_data)
        messages.success(request, _("Settings saved."))
        return redirect("projects:settings", project.slug)
    return render(request, "projects/settings.html", {"form": form})


@project_view(Role.ADMIN)
def delete_project(request: ProjectRequest, project: Project) -> HttpResponse:
    form = DeleteProjectForm(request.POST or None)
    if form.is_valid():
        try:
            projects.delete_project(project, name=form.cleaned_data["name"])
        except ValidationError as error:
            form.add_error(None, error)
        except RefusedError as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, _("Deleted “%(name)s”.") % {"name": project.name})
            return redirect("projects:list")
    return render(request, "projects/delete.html", {"form": form})
