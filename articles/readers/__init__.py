"""Files as people have them, turned into articles. Nothing here imports Django."""

from articles.readers.documents import read_documents
from articles.readers.errors import ReadError
from articles.readers.records import Options, Refusal

__all__ = ["Options", "ReadError", "Refusal", "read_documents"]
