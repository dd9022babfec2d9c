from rest_framework import serializers, status
from rest_framework.response import Response

from lexicon.entries.api.serializers import EntryConflictSerializer
from lexicon.entries.errors import ConflictError, InvalidEntryError
from projects.access import ProjectAPIView
from projects.models import Role


class GlossaryAPIView(ProjectAPIView):
    write_role = Role.LEXICOGRAPHER
    lookup_value_converter = "int"

    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, ConflictError):
            conflict = EntryConflictSerializer({"detail": str(exc), "entry": exc.entry})
            return Response(conflict.data, status.HTTP_409_CONFLICT)
        if isinstance(exc, InvalidEntryError):
            exc = serializers.ValidationError({exc.field: [str(exc)]})
        return super().handle_exception(exc)
