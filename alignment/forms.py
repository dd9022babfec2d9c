from typing import Any

from django import forms
from django.contrib.humanize.templatetags.humanize import intcomma
from django.db.models import Count, Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from alignment import options
from alignment.judgements import UNJUDGED
from alignment.models import Relation
from alignment.translating import count_characters, find_translator
from alignment.translators import SERVICES
from articles.models import Corpus
from mining.documents import SIDES
from projects.models import Project


class RunForm(forms.Form):
    corpora = forms.TypedMultipleChoiceField(
        label=_("Corpora"),
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Choose at least one of the project's corpora.")},
    )

    def __init__(self, project: Project, data: Any = None, initial: dict[str, Any] | None = None) -> None:
        counts = {
            side: Count("articles", filter=Q(articles__language=code))
            for side, code in zip(SIDES, project.languages, strict=True)
        }
        self.offered = {corpus.pk: corpus for corpus in project.corpora.annotate(**counts).order_by("name")}
        super().__init__(data, initial={"corpora": list(self.offered), **(initial or {})})
        self.names = options.side_names(project)
        corpora: Any = self.fields["corpora"]
        corpora.choices = [(pk, self._corpus_label(corpus)) for pk, corpus in self.offered.items()]
        for option in options.OPTIONS:
            self.fields[option.name] = _option_field(option, project)
        if translator := find_translator(project):
            ticked = {str(pk) for pk in self["corpora"].value() or ()}
            chosen = [corpus for pk, corpus in self.offered.items() if str(pk) in ticked]
            self.fields["translated_side"] = self._translation_field(count_characters(translator, chosen))

    def clean_corpora(self) -> list[Corpus]:
        chosen: list[Corpus] = [self.offered[pk] for pk in self.cleaned_data["corpora"]]
        for side in SIDES:
            if not any(getattr(corpus, side) for corpus in chosen):
                message = gettext(
                    "These corpora have no articles in %(language)s. Mining needs both languages."
                )
                raise forms.ValidationError(message % {"language": self.names[side]})
        return chosen

    def chosen_options(self) -> dict[str, Any]:
        """An empty field leaves its setting at the default."""
        values = {option.name: self.cleaned_data[option.name] for option in options.OPTIONS}
        return {name: value for name, value in values.items() if value not in (None, "")}

    def groups(self) -> dict[str, list[forms.BoundField]]:
        groups = {"basic": options.BASIC, "linking": options.LINKING, "counting": options.COUNTING}
        return {name: [self[option.name] for option in group] for name, group in groups.items()}

    def shows_advanced(self) -> bool:
        """No error, and no value other than the default, is ever folded away."""
        return any(
            self[option.name].errors or str(self[option.name].value() or "") != str(option.default or "")
            for option in (*options.LINKING, *options.COUNTING)
        )

    def _corpus_label(self, corpus: Corpus) -> str:
        counts = (f"{self.names[side]} {intcomma(getattr(corpus, side))}" for side in SIDES)
        return f"{corpus.name} ({', '.join(counts)})"

    def _translation_field(self, characters: dict[Any, int]) -> forms.Field:
        label = gettext("Translate the %(language)s articles: up to %(count)s characters to send")
        choices = [
            (side, label % {"language": self.names[side], "count": intcomma(characters[side])})
            for side in SIDES
        ]
        return forms.ChoiceField(
            label=_("Machine translation"),
            choices=[("", _("None: use the dictionaries")), *reversed(choices)],
            required=False,
            initial="",
            widget=forms.RadioSelect,
            help_text=_(
                "It helps to find article pairs. Articles that were translated before are not sent again."
            ),
        )


def _option_field(option: options.Option, project: Project) -> forms.Field:
    common = {"label": option.label, "help_text": option.help, "initial": option.default, "required": False}
    if option.choices:
        return forms.ChoiceField(choices=option.choices_in(project), **common)
    if option.kind is bool:
        return forms.BooleanField(**common)
    return (forms.IntegerField if option.kind is int else forms.FloatField)(**option.limits, **common)


class PruneForm(forms.Form):
    keep = forms.IntegerField(label=_("Runs to keep"), min_value=1, max_value=1000, initial=3)


class PairFilterForm(forms.Form):
    search = forms.CharField(label=_("Words in a title"), required=False, max_length=200)
    verdict = forms.ChoiceField(
        label=_("Judgement"),
        required=False,
        choices=[("", _("Any")), (UNJUDGED, _("Not judged")), *Relation.choices],
    )
    weakest_first = forms.BooleanField(label=_("Weakest first"), required=False)


class TranslatorForm(forms.Form):
    service = forms.ChoiceField(
        label=_("Service"), choices=[(name, service.name) for name, service in SERVICES.items()]
    )
    url = forms.CharField(
        label=_("Address"),
        required=False,
        max_length=300,
        help_text=_("Leave it empty for the hosted service. The operator must allow a private address."),
    )
    key = forms.CharField(
        label=_("API key"),
        required=False,
        max_length=200,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=_(
            "It is never shown again. Left empty, it stays, unless you change the service or address."
        ),
    )
