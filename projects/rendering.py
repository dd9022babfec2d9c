from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.forms import BaseForm
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers

from projects.errors import RefusedError


class FormRenderer(TemplatesSetting):
    """Makes `{{ form }}` and `{{ field.as_field_group }}` use the product's markup."""

    form_template_name = "partials/form.html"
    field_template_name = "partials/field.html"


def paginate(request: HttpRequest, items: Any, size: int = 50) -> Page[Any]:
    """The page that `?page=` names, or the nearest one, for `partials/pagination.html`."""
    return Paginator(items, size).get_page(request.GET.get("page"))


@contextmanager
def show_refusal(request: HttpRequest) -> Iterator[None]:
    """Turns a `RefusedError` into a message on the next page."""
    try:
        yield
    except RefusedError as error:
        messages.error(request, str(error))


def show_form_errors(request: HttpRequest, form: BaseForm) -> None:
    for errors in form.errors.values():
        messages.error(request, " ".join(map(str, errors)))


def show_secret(request: HttpRequest, title: str, advice: str, secret: str) -> HttpResponse:
    response = render(request, "projects/secret.html", {"title": title, "advice": advice, "secret": secret})
    add_never_cache_headers(response)
    return response
