"""Serializers, fields and view parts that the endpoints of every package share."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request


class StrictSerializer(serializers.Serializer[Any]):
    # A misspelt setting would otherwise give the default, and a misspelt filter match everything.

    def to_internal_value(self, data: Any) -> Any:
        values = super().to_internal_value(data)
        if unknown := data.keys() - self.fields.keys():
            raise serializers.ValidationError({ascii(name)[1:-1]: ["No such field."] for name in unknown})
        return values


class FileDownload:
    # The view chooses the type, so a client that accepts only that type is not turned away.

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        return super().perform_content_negotiation(request, force=True)  # type: ignore[misc]


def id_field(**options: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=1, max_value=2**63 - 1, **options)
