from articles.models.corpora import Article, Corpus, KnownPair
from articles.models.uploads import RefusedRow, Upload, UploadFile

__all__ = ["Article", "Corpus", "KnownPair", "RefusedRow", "Upload", "UploadFile"]
