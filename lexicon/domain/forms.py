from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from alignment.models import Run
from lexicon.formats.writers import FORMATS
from lexicon.models.decisions import PAIR_VERDICTS
from mining.domain import METHODS, RANGES, FitSettings
from mining.settings import METHODS as RUN_METHODS
from projects.models import Project

NUMBERS = {
    "min_frequency": _("Least frequency of a noun"),
    "max_translations": _("Most translations to choose from"),
    "window": _("Window, in content words"),
    "min_cooccurrences": _("Least co-occurrences of associated nouns"),
    "min_ratio": _("Ratio that a translation must exceed"),
    "alignment_weight": _("Weight of aligned associations (α)"),
    "rounds": _("Rounds"),
    "most_similar": _("Translations kept by similarity"),
}
"""The form, the page and the API are built from this table."""


def number_options(name: str) -> tuple[bool, dict[str, Any]]:
    """Whether a setting is a whole number, and the arguments that form and API fields have in common."""
    low, high = RANGES[name]
    options = {"label": NUMBERS[name], "min_value": low, "max_value": high, "required": False}
    return isinstance(getattr(FitSettings(), name), int), options


class RunField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: Run) -> str:
        values = {"number": obj.number, "method": gettext(RUN_METHODS[obj.settings["method"]])}
        return gettext("Run %(number)d: %(method)s") % values


class FittingForm(forms.Form):
    def __init__(self, project: Project, data: Any = None) -> None:
        super().__init__(data)
        self.fields["run"] = RunField(project.runs.ready(), label=_("Articles of"), empty_label=None)
        self.fields["method"] = forms.ChoiceField(
            label=_("Method"), choices=[(name, gettext(label)) for name, label in METHODS.items()]
        )
        for name in NUMBERS:
            whole, options = number_options(name)
            kind = forms.IntegerField if whole else forms.FloatField
            self.fields[name] = kind(initial=getattr(FitSettings(), name), **options)

    def numbers(self) -> list[forms.BoundField]:
        return [self[name] for name in NUMBERS]

    def chosen_options(self) -> dict[str, Any]:
        """An empty field leaves its setting at the default."""
        return {
            name: value for name, value in self.cleaned_data.items() if name != "run" and value is not None
        }


class NounFilterForm(forms.Form):
    search = forms.CharField(label=_("Noun or translation"), required=False, max_length=200)
    ambiguous = forms.BooleanField(label=_("Only nouns with several translations"), required=False)


class DownloadForm(forms.Form):
    format = forms.ChoiceField(label=_("Format"), choices=[(name, f.label) for name, f in FORMATS.items()])


class VerdictForm(forms.Form):
    key = forms.UUIDField()
    translation = forms.CharField()
    verdict = forms.ChoiceField(choices=[(name, name) for name in (*PAIR_VERDICTS, "undo")])
