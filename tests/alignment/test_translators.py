import pytest
from django.conf import settings
from django.core.exceptions import ValidationError

from alignment.models import MachineTranslation
from alignment.services import start_run
from alignment.translating import count_characters, set_translator
from alignment.translators import SERVICES
from alignment.translators.base import Account
from alignment.translators.batching import cut, translate_in_batches
from alignment.translators.client import ATTEMPTS, TranslatorError, request_translations
from articles.models import Corpus
from articles.web.client import safe_client
from mining.languages import get_language
from projects import jobs
from tests.alignment.helpers import PATIENCE, add_article, finished, linked
from tests.alignment.standins import KEY
from tests.support import wait_for_job


@pytest.fixture
def translate(stand_in):
    def translate(texts, service="deepl", key=KEY):
        account = Account(SERVICES[service], stand_in.url + "/", key)

        def send(batch):
            return request_translations(http, account, batch, ("ja", "en"), translate.waits.append)

        with safe_client() as http:
            return list(translate_in_batches(texts, get_language("ja"), account.service, send))

    translate.waits = []
    return translate


@pytest.mark.parametrize(
    ("service", "languages"), [("deepl", ("JA", "EN-US")), ("libretranslate", ("ja", "en"))]
)
def test_any_texts_fit_the_limits_and_come_back_in_order(translate, stand_in, service, languages):
    texts = [
        *(f"短いa{number}" for number in range(120)),
        " ",
        "長い文のbです。" * 6000,
        "\x01" * 25_000,
        "c",
    ]
    results = translate(texts, service)
    assert [result.replace("\n", "") for result in results] == [text.upper().strip() for text in texts]
    assert len(stand_in.batches[0]) == SERVICES[service].max_texts
    assert stand_in.languages == {languages}


def test_long_texts_are_cut_between_sentences():
    assert cut("雨が降った。風も吹いた。晴れた。", 13, get_language("ja")) == [
        "雨が降った。風も吹いた。",
        "晴れた。",
    ]


def test_a_free_deepl_key_goes_to_the_free_host():
    assert "api-free." in SERVICES["deepl"].default_url("abc:fx")
    assert "api-free." not in SERVICES["deepl"].default_url("abc")


def test_passing_faults_are_retried_with_growing_waits(translate, stand_in):
    stand_in.script = [(500, {}), (529, {}), (429, {}, {"Retry-After": 17})]
    assert translate(["a"]) == ["A"]
    first, second, asked_for = translate.waits
    assert (1 <= first < 2 <= second, asked_for) == (True, 17)


@pytest.mark.parametrize(
    ("script", "waits", "message"),
    [
        ([(503, {})] * ATTEMPTS, ATTEMPTS - 1, "HTTP 503"),
        ([(456, {})], 0, "used up its characters"),
        ([(403, {})], 0, "refused the key"),
        ([(400, {"message": f"Bad {KEY}\0"})], 0, "HTTP 400: Bad …$"),
        ([(307, {}, {"Location": "/translate"})], 0, "HTTP 307"),
        ([(200, {"translations": []})], 0, "Check the address"),
        ([(200, "<html>")], 0, "Check the address"),
    ],
)
def test_failures_are_explained_without_the_key(translate, stand_in, script, waits, message):
    stand_in.script = list(script)
    with pytest.raises(TranslatorError, match=message) as failure:
        translate(["a"])
    assert KEY not in str(failure.value)
    assert len(translate.waits) == waits


def test_a_ban_by_libretranslate_is_not_blamed_on_the_key(translate, stand_in):
    stand_in.script = [(403, {"error": "Too many request limits violations"})]
    with pytest.raises(TranslatorError, match="HTTP 403: Too many request"):
        translate(["a"], "libretranslate")
    with pytest.raises(TranslatorError, match="HTTP 403: Invalid API key"):
        translate(["a"], "libretranslate", "wrong")


def test_a_private_address_needs_the_operators_leave(translate, stand_in, settings):
    settings.TAIYAKU_ALLOWED_FETCH_HOSTS = []
    with pytest.raises(TranslatorError, match="TAIYAKU_ALLOWED_FETCH_HOSTS"):
        translate(["a"])
    assert not stand_in.batches


def test_a_stored_key_never_follows_a_new_address(project):
    set_translator(project, "deepl", key=KEY)
    assert set_translator(project, "deepl").key == KEY
    assert set_translator(project, "deepl", "https://mt.example").key == ""


@pytest.mark.parametrize(
    "values",
    [
        {"url": "ftp://mt.example"},
        {"url": "https://me:secret@mt.example"},
        {"url": "https://mt.example/?key=secret"},
        {"url": "https://mt.example:port"},
        {"url": "https://[mt"},
        {"key": "line\nbreak"},
        {"key": "ｋｅｙ"},
    ],
)
def test_bad_addresses_and_keys_are_refused(project, values):
    with pytest.raises(ValidationError) as refusal:
        set_translator(project, "deepl", **values)
    assert refusal.value.message_dict.keys() == values.keys()


@pytest.mark.timeout(PATIENCE + 60)
def test_a_run_links_through_translations_and_pays_for_each_once(worker, project, admin, stand_in):
    corpus = Corpus.objects.create(project=project, name="Riddles")
    english = ["Walruses juggle turnips.", "Comets dazzle shepherds.", "Plumbers admire glaciers."]
    japanese = [f"{word}だ。" * 500 for word in ("ぬふぬ", "ぺもぺ", "ぞぬぞ")]
    pairs = [
        (add_article(corpus, "en", "", en), add_article(corpus, "ja", "", ja))
        for en, ja in zip(english, japanese, strict=True)
    ]
    add_article(corpus, "ja", "", japanese[0], day=28)
    pairs[2][1].translation = english[2]
    pairs[2][1].save(update_fields=["translation"])
    stand_in.translate = lambda text: english["ぺも" in text]
    translator = set_translator(project, "libretranslate", stand_in.url, KEY)
    assert count_characters(translator, [corpus])["target"] == 2 * 2501

    stand_in.script = [None, None, None, (400, {"error": f"No more for {KEY}"})]
    run = start_run(project, admin, options={"method": "phi2"}, translated_side="target")
    assert "No more for" in wait_for_job(run.job, PATIENCE).error
    assert count_characters(translator, [corpus])["target"] == 2501

    jobs.retry(run.job)
    assert linked(finished(run)) == {(en.pk, ja.pk) for en, ja in pairs}
    stand_in.batches.clear()
    assert linked(
        finished(start_run(project, admin, options={"method": "llr"}, translated_side="target"))
    ) == linked(run)
    assert (stand_in.batches, MachineTranslation.objects.count()) == ([], 2)
    assert linked(finished(start_run(project, admin, options={"method": "phi2"}))) < linked(run)
    assert KEY not in (settings.DATA_DIR / "worker.log").read_text()
