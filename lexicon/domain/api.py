from django.db.models import QuerySet
from django.http import StreamingHttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import generics, status
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from lexicon.domain import exporting, selectors, serializers, services
from lexicon.entries.api.files import GLOSSARY_FILES
from lexicon.models import Fitting
from projects.access import ProjectAPIView
from projects.api.base import FileDownload
from projects.api.protocol import validated


class FittingView(ProjectAPIView):
    queryset = Fitting.objects.none()
    serializer_class = serializers.FittingSerializer

    def get_queryset(self) -> QuerySet[Fitting]:
        return self.project.fittings.select_related("job").prefetch_related("job__stages")


class FittingList(generics.ListAPIView[Fitting], FittingView):
    """Dictionaries fitted to the articles of a run, newest first."""

    @extend_schema(request=serializers.NewFittingSerializer, responses={202: serializers.FittingSerializer})
    def post(self, request: Request, slug: str) -> Response:
        """Starts a fitting. It has finished once `size` is set."""
        data = validated(serializers.NewFittingSerializer, request.data)
        run = self.project.runs.ready().filter(pk=data["run"]).first()
        if run is None:
            raise ValidationError({"run": [_("The project has no such finished run.")]})
        fitting = services.start_fitting(run, self.user, data.get("settings", {}))
        return Response(self.get_serializer(fitting).data, status.HTTP_202_ACCEPTED)


class FittingDetail(generics.RetrieveDestroyAPIView[Fitting], FittingView):
    """One fitting. Deleting it touches no decision and no finished run."""

    @extend_schema(request=serializers.FittingUseSerializer)
    def patch(self, request: Request, slug: str, pk: int) -> Response:
        """Makes new runs pair articles with this dictionary, in place of any other, or stops that."""
        fitting = self.get_object()
        services.use_fitting(fitting, validated(serializers.FittingUseSerializer, request.data)["in_use"])
        return Response(self.get_serializer(fitting).data)

    def perform_destroy(self, instance: Fitting) -> None:
        services.delete_fitting(instance)


class NounList(FittingView):
    @extend_schema(
        parameters=[serializers.NounQuerySerializer], responses=serializers.FittedNounSerializer(many=True)
    )
    def get(self, request: Request, slug: str, pk: int) -> Response:
        """Nouns by frequency, each with its translations, best first. Accept one through `decisions/`."""
        fitting = self.get_object()
        query = validated(serializers.NounQuerySerializer, request.query_params)
        nouns = list(self.paginate_queryset(selectors.find_nouns(fitting, **query)) or ())
        rows = [
            {"text": noun.text, "frequency": noun.frequency, "translations": translations}
            for noun, translations in zip(
                nouns, selectors.judged(self.project, self.user, nouns), strict=True
            )
        ]
        return self.get_paginated_response(serializers.FittedNounSerializer(rows, many=True).data)


class FittingExport(FileDownload, FittingView):
    @extend_schema(parameters=[serializers.FittingExportSerializer], responses=GLOSSARY_FILES)
    def get(self, request: Request, slug: str, pk: int) -> StreamingHttpResponse:
        """The translations in use, in any glossary format."""
        fitting = self.get_object()
        chosen = validated(serializers.FittingExportSerializer, request.query_params)["format"]
        return exporting.download(fitting, chosen)
