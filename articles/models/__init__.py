from articles.models.corpora import Article, Corpus, KnownPair
from articles.models.feeds import Feed, FeedLink, Host, LinkState
from articles.models.uploads import RefusedRow, Upload, UploadFile

__all__ = [
    "Article",
    "Corpus",
    "Feed",
    "FeedLink",
    "Host",
    "KnownPair",
    "LinkState",
    "RefusedRow",
    "Upload",
    "UploadFile",
]
