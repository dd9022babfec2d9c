from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from articles import selectors, services, timeline
from articles.forms import RenameForm, SearchForm
from articles.models import Article, KnownPair
from projects.access import ProjectRequest, project_view
from projects.models import Project, Role
from projects.rendering import paginate, show_form_errors


@project_view()
def corpus_list(request: ProjectRequest, project: Project) -> HttpResponse:
    sides = selectors.coverage_by_corpus(project)
    context = {
        "corpora": [(each, sides[each.pk]) for each in project.corpora.all()],
        "page": paginate(
            request, project.uploads.select_related("job", "user").prefetch_related("files"), 10
        ),
    }
    return render(request, "articles/corpora.html", context)


@project_view()
def corpus_detail(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    corpus = get_object_or_404(project.corpora, pk=pk)
    form = SearchForm(project, request.GET)
    form.is_valid()
    found = selectors.find_articles(corpus.articles.defer("translation"), **form.cleaned_data)
    days = selectors.articles_per_day(corpus.articles.all(), project)
    context = {
        "corpus": corpus,
        "form": form,
        "query": form.cleaned_data.get("q", ""),
        "is_filtered": any(form.cleaned_data.values()),
        "page": paginate(request, found, 25),
        "sides": selectors.coverage(corpus.articles.all(), project),
        "chart": timeline.chart(days),
        "overlap": selectors.date_overlap(corpus),
        "window": timeline.WINDOW_DAYS,
        "pairs": KnownPair.objects.filter(source__corpus=corpus).count(),
    }
    return render(request, "articles/corpus.html", context)


@project_view(Role.ADMIN)
@require_POST
def rename_corpus(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    corpus = get_object_or_404(project.corpora, pk=pk)
    form = RenameForm(request.POST)
    if form.is_valid():
        try:
            services.rename_corpus(corpus, form.cleaned_data["name"])
        except ValidationError as error:
            form.add_error(None, error)
    show_form_errors(request, form)
    return redirect(corpus)


@project_view(Role.ADMIN)
@require_POST
def delete_corpus(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    corpus = get_object_or_404(project.corpora, pk=pk)
    services.delete_corpus(corpus)
    messages.success(request, _("“%(name)s” was deleted.") % {"name": corpus.name})
    return redirect("articles:corpora", project.slug)


@project_view(Role.ADMIN)
@require_POST
def delete_found(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    """Deletes what the search in the query string finds."""
    corpus = get_object_or_404(project.corpora, pk=pk)
    form = SearchForm(project, request.GET)
    if form.is_valid() and any(form.cleaned_data.values()):
        count = services.delete_articles(selectors.find_articles(corpus.articles.all(), **form.cleaned_data))
        messages.success(request, _("Articles deleted: %(count)d.") % {"count": count})
    return redirect(corpus)


@project_view()
def article_detail(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    article = get_object_or_404(Article.objects.select_related("corpus"), corpus__project=project, pk=pk)
    context = {
        "article": article,
        "partners": selectors.known_partners(article)[:5],
        "other_language": next(code for code in project.languages if code != article.language),
    }
    return render(request, "articles/article.html", context)


@project_view(Role.ADMIN)
@require_POST
def delete_article(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    article = get_object_or_404(Article, corpus__project=project, pk=pk)
    services.delete_articles(Article.objects.filter(pk=article.pk))
    messages.success(request, _("The article was deleted."))
    return redirect(article.corpus)
