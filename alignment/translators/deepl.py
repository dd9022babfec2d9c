"""DeepL's /v2/translate, which takes 50 texts and 128 KiB a request."""

from alignment.translators.base import Call, Service

_TARGET_VARIANTS = {"en": "EN-US"}


def _call(key: str, texts: list[str], source: str, target: str) -> Call:
    body = {
        "text": texts,
        "source_lang": source.upper(),
        "target_lang": _TARGET_VARIANTS.get(target, target.upper()),
    }
    return Call("/v2/translate", body, {"Authorization": f"DeepL-Auth-Key {key}".strip()})


SERVICE = Service(
    name="DeepL",
    default_url=lambda key: "https://api-free.deepl.com" if key.endswith(":fx") else "https://api.deepl.com",
    max_texts=50,
    max_characters=20_000,  # A character takes at most 6 bytes of JSON.
    call=_call,
    translations=lambda answer: [item["text"] for item in answer["translations"]],
    error_field="message",
)
