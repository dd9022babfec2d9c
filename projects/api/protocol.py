"""What every endpoint has in common: parsing, paging and errors."""

import json
from collections.abc import Mapping
from typing import IO, Any

from django.core.exceptions import ValidationError as ModelValidationError
from rest_framework import parsers, status
from rest_framework.exceptions import ParseError, ValidationError
from rest_framework.fields import get_error_detail
from rest_framework.pagination import PageNumberPagination
from rest_framework.response import Response
from rest_framework.serializers import Serializer

from projects.errors import RefusedError


class JSONParser(parsers.JSONParser):
    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> dict[str, Any]:
        try:
            data = super().parse(stream, media_type, parser_context)
            json.dumps(data, ensure_ascii=False).encode()  # An error message may quote any of it.
        except RecursionError as error:
            raise ParseError("The JSON is nested too deeply.") from error
        except UnicodeEncodeError as error:
            raise ParseError("The JSON holds half of a surrogate pair, which is no character.") from error
        return data


class Pagination(PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000


def validated(serializer_class: type[Serializer[Any]], data: Any, *, partial: bool = False) -> dict[str, Any]:
    serializer = serializer_class(data=data, partial=partial)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    from rest_framework.views import exception_handler  # That module imports this one, through the settings.

    if isinstance(error, RefusedError):
        return Response({"detail": str(error)}, status.HTTP_409_CONFLICT)
    if isinstance(error, ModelValidationError):
        error = ValidationError(get_error_detail(error))
    return exception_handler(error, context)
