from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from lexicon.evaluation import services
from lexicon.evaluation.charts import charts
from lexicon.evaluation.forms import EvaluationForm, ReferenceListForm, reference_lists
from lexicon.evaluation.series import download, series_of
from projects.access import ProjectRequest, project_view
from projects.models import Project, Role
from projects.rendering import paginate, show_refusal


@project_view(write=Role.ADMIN)
def evaluation_list(request: ProjectRequest, project: Project) -> HttpResponse:
    form = EvaluationForm(project, request.POST if request.method == "POST" else None)
    if form.is_valid():
        with show_refusal(request):
            return redirect(
                services.start_evaluation(project, request.user, form.series(), form.chosen_reference())
            )
    return _list(request, form, ReferenceListForm())


@project_view(Role.ADMIN)
@require_POST
def add_reference_list(request: ProjectRequest, project: Project) -> HttpResponse:
    form = ReferenceListForm(request.POST, request.FILES)
    if form.is_valid():
        try:
            listed = services.add_reference_list(project, **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, _("%(name)s was added.") % {"name": listed.name})
            return redirect("lexicon:evaluations", project.slug)
    return _list(request, EvaluationForm(project), form)


@project_view(Role.ADMIN)
@require_POST
def delete_reference_list(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    listed = get_object_or_404(reference_lists(project), pk=pk)
    listed.delete()
    messages.success(request, _("%(name)s was removed.") % {"name": listed.name})
    return redirect("lexicon:evaluations", project.slug)


@project_view()
@require_safe
def evaluation_detail(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    evaluation = get_object_or_404(project.evaluations.select_related("job"), pk=pk)
    series = series_of(evaluation)
    context = {"evaluation": evaluation, "job": evaluation.job, "series": series, "charts": charts(series)}
    return render(request, "evaluation/evaluation.html", context)


@project_view()
@require_safe
def download_evaluation(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    evaluation = get_object_or_404(project.evaluations, pk=pk)
    with show_refusal(request):
        return download(evaluation)
    return redirect(evaluation)


@project_view(Role.ADMIN)
@require_POST
def delete_evaluation(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    services.delete_evaluation(get_object_or_404(project.evaluations, pk=pk))
    messages.success(request, _("The evaluation was deleted."))
    return redirect("lexicon:evaluations", project.slug)


def _list(request: ProjectRequest, form: EvaluationForm, list_form: ReferenceListForm) -> HttpResponse:
    project = request.project
    page = paginate(request, project.evaluations.select_related("job"), 20)
    context = {
        "form": form,
        "list_form": list_form,
        "page": page,
        "rows": [(evaluation, series_of(evaluation)) for evaluation in page],
        "lists": reference_lists(project),
        "has_runs": project.runs.ready().exists(),
    }
    return render(request, "evaluation/evaluations.html", context)
