from articles.models import Article


def test_an_untitled_article_is_called_by_its_opening():
    assert [str(Article(title="", body="語" * size)) for size in (80, 81)] == ["語" * 80, "語" * 79 + "…"]
