from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse, JsonResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from lexicon.decisions.actions import Action
from lexicon.decisions.services import decide, undo
from lexicon.domain import exporting, forms, selectors, services
from lexicon.models import FittedNoun, Verdict
from lexicon.review.examples import illustrated
from mining.dictionary import get_dictionary
from projects.access import ProjectRequest, project_view
from projects.errors import RefusedError
from projects.models import Project, Role
from projects.rendering import paginate, show_form_errors, show_refusal

NOUNS_PER_PAGE = 25


@project_view(write=Role.ADMIN)
def fitting_list(request: ProjectRequest, project: Project) -> HttpResponse:
    form = forms.FittingForm(project, request.POST if request.method == "POST" else None)
    if form.is_valid():
        with show_refusal(request):
            return redirect(
                services.start_fitting(form.cleaned_data["run"], request.user, form.chosen_options())
            )
    page = paginate(request, project.fittings.select_related("job"))
    context = {"form": form, "page": page, "has_runs": project.runs.ready().exists()}
    return render(request, "domain/fittings.html", context)


@project_view()
@require_safe
def fitting_detail(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    fitting = get_object_or_404(project.fittings.select_related("job"), pk=pk)
    form = forms.NounFilterForm(request.GET)
    nouns = selectors.find_nouns(fitting, **form.cleaned_data if form.is_valid() else {})
    page = paginate(request, nouns, NOUNS_PER_PAGE)
    context = {
        "fitting": fitting,
        "rows": zip(page, selectors.judged(project, request.user, list(page)), strict=True),
        "page": page,
        "job": fitting.job,
        "form": form,
        "download_form": forms.DownloadForm(),
        "settings": [(label, fitting.settings[name]) for name, label in forms.NUMBERS.items()],
        "credit": get_dictionary(*project.languages).credit,
    }
    return render(request, "domain/fitting.html", context)


@project_view(Role.LEXICOGRAPHER)
@require_POST
def decide_translation(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    noun = get_object_or_404(FittedNoun.objects.filter(fitting__project=project), pk=pk)
    form = forms.VerdictForm(request.POST)
    texts = [each.text for each in noun.decode().translations]
    if not form.is_valid() or form.cleaned_data["translation"] not in texts:
        return JsonResponse({"detail": _("That was not understood. Reload the page.")}, status=400)
    key, verdict, text = (form.cleaned_data[name] for name in ("key", "verdict", "translation"))
    try:
        if verdict == "undo":
            undo(project, request.user, key)
        else:
            action = Action(Verdict(verdict), "source", noun.text, (text,))
            decide(project, request.user, key, illustrated(action, noun.fitting.run, None))
    except ValidationError as error:
        return JsonResponse({"detail": " ".join(error.messages)}, status=400)
    except RefusedError as error:
        return JsonResponse({"detail": str(error)}, status=409)
    place = texts.index(text)
    [group] = selectors.judged(project, request.user, [noun])
    return render(request, "domain/decision.html", {"noun": noun, "one": group[place], "place": place})


@project_view()
@require_safe
def download_fitting(request: ProjectRequest, project: Project, pk: int) -> HttpResponseBase:
    fitting = get_object_or_404(project.fittings, pk=pk)
    form = forms.DownloadForm(request.GET)
    if form.is_valid():
        with show_refusal(request):
            return exporting.download(fitting, form.cleaned_data["format"])
    show_form_errors(request, form)
    return redirect(fitting)


@project_view(Role.ADMIN)
@require_POST
def use_fitting(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    fitting = get_object_or_404(project.fittings, pk=pk)
    with show_refusal(request):
        services.use_fitting(fitting, request.POST.get("in_use") == "true")
    return redirect(fitting)


@project_view(Role.ADMIN)
@require_POST
def delete_fitting(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    services.delete_fitting(get_object_or_404(project.fittings, pk=pk))
    messages.success(request, _("The fitted dictionary was deleted."))
    return redirect("lexicon:fittings", project.slug)
