from typing import Any

from django import forms
from django.core.exceptions import BadRequest
from django.http import QueryDict

from lexicon.entries.forms import FilterForm


def fields(form_class: type[forms.Form], data: QueryDict) -> dict[str, Any]:
    """For values that the page fills in, which a person has no way to correct."""
    form = form_class(data)
    if not form.is_valid():
        raise BadRequest(form.errors.as_text())
    return form.cleaned_data


def filters(data: QueryDict) -> dict[str, Any]:
    return {name: value for name, value in fields(FilterForm, data).items() if value}
