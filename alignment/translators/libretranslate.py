"""LibreTranslate's /translate. Each server sets its own limits; the hosted one takes 2,000 characters."""

from alignment.translators.base import Call, Service


def _call(key: str, texts: list[str], source: str, target: str) -> Call:
    body = {"q": texts, "source": source, "target": target, "format": "text"}
    return Call("/translate", {**body, "api_key": key} if key else body, {})


SERVICE = Service(
    name="LibreTranslate",
    default_url=lambda key: "https://libretranslate.com",
    max_texts=25,
    max_characters=2_000,
    call=_call,
    translations=lambda answer: answer["translatedText"],
    error_field="error",
    forbids_only_keys=False,  # It also bans an address that has too often gone over its rate limit.
)
