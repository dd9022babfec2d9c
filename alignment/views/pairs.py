from django.core.exceptions import BadRequest, ValidationError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from alignment.forms import PairFilterForm
from alignment.judgements import filter_pairs, judge_pair, with_articles
from alignment.models import Relation
from articles.models import Article
from projects.access import ProjectRequest, project_view
from projects.models import Project, Role
from projects.rendering import paginate


@project_view()
def pair_list(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    run = get_object_or_404(project.runs.ready(), pk=pk)
    form = PairFilterForm(request.GET)
    form.full_clean()
    page = paginate(request, filter_pairs(run, **form.cleaned_data))
    context = {"run": run, "form": form, "page": page, "relations": Relation.choices}
    return render(request, "alignment/pairs.html", context)


@project_view()
def judgement_list(request: ProjectRequest, project: Project) -> HttpResponse:
    judgements = with_articles(project.pair_judgements.select_related("user").order_by("-updated_at", "pk"))
    context = {"page": paginate(request, judgements), "relations": Relation.choices}
    return render(request, "alignment/judgements.html", context)


@project_view(write=Role.LEXICOGRAPHER)
def pair_detail(request: ProjectRequest, project: Project, source_id: int, target_id: int) -> HttpResponse:
    """Two articles side by side, whether or not a run paired them. A POST judges them."""
    articles = Article.objects.filter(corpus__project=project)
    source = get_object_or_404(articles, pk=source_id, language=project.source_language)
    target = get_object_or_404(articles, pk=target_id, language=project.target_language)
    if request.method == "POST":
        try:
            judge_pair(project, request.user, source, target, request.POST.get("verdict"))
        except ValidationError as error:
            raise BadRequest from error
        if not request.htmx:
            return redirect(request.path)
    judgement = project.pair_judgements.filter(source=source, target=target).first()
    pair = {"source": source, "target": target, "verdict": judgement and judgement.verdict}
    template = "alignment/verdict.html" if request.htmx else "alignment/pair.html"
    context = {"pair": pair, "articles": [source, target], "relations": Relation.choices}
    return render(request, template, context)
