"""Files for the command line, which has no database and no preview."""

from collections import Counter
from pathlib import Path

from articles.readers.decoding import local_file
from articles.readers.errors import ReadError
from articles.readers.reader import Reader
from articles.readers.records import Options, Refusal
from articles.readers.wording import gettext as _
from mining.documents import Document


def read_documents(
    path: Path, language: str, other: str = "", options: Options | None = None
) -> tuple[list[Document], list[Refusal]]:
    """The articles in `language`. The file may also hold `other`, by default any partner of `language`.

    Ids are those of the file. An article without one gets its number, and a repeated id gets "#2".
    """
    languages = (language, other) if other else _with_partners(language)
    reader = Reader(*local_file(path), languages, options or Options(), trust_labels=True)
    documents: list[Document] = []
    refusals: list[Refusal] = []
    uses, elsewhere = Counter[str](), Counter[str]()
    for number, item in enumerate(reader, 1):
        if isinstance(item, Refusal):
            refusals.append(item)
            continue
        for record in item.records:
            if record.language != language:
                elsewhere[record.language] += 1
                if len(item.records) == 1 and "language" not in reader.layout.columns:
                    reason = _("The text is in %(found)s, not %(wanted)s.")
                    reason %= {"found": record.language, "wanted": language}
                    refusals.append(Refusal(item.line, reason, record.body[:200], item.file))
                continue
            name = record.id or str(number)
            uses[name] += 1
            name = name if uses[name] == 1 else f"{name}#{uses[name]}"
            documents.append(Document(name, record.title, record.body, record.date, record.translation))
    if not documents:
        raise _nothing(path, language, elsewhere, refusals)
    return documents, refusals


def _with_partners(language: str) -> tuple[str, ...]:
    from mining.languages import LANGUAGE_PAIRS

    partners = (code for pair in LANGUAGE_PAIRS if language in pair for code in pair)
    return tuple(dict.fromkeys([language, *partners]))


def _nothing(path: Path, language: str, elsewhere: Counter[str], refusals: list[Refusal]) -> ReadError:
    if elsewhere:
        message = _("%(file)s has articles in %(found)s but none in %(wanted)s. Are the files swapped?")
        return ReadError(message % {"file": path.name, "found": ", ".join(elsewhere), "wanted": language})
    message = _("%(file)s has no articles.") % {"file": path.name}
    return ReadError(f"{message} {refusals[0]}" if refusals else message)
