from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import generics, status
from rest_framework.exceptions import ValidationError
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from lexicon.evaluation import serializers, services
from lexicon.evaluation.forms import reference_lists
from lexicon.evaluation.series import download
from lexicon.models import Evaluation, Reference, ReferenceList
from projects.access import ProjectAPIView
from projects.api.base import FileDownload
from projects.api.protocol import validated


class EvaluationView(ProjectAPIView):
    queryset = Evaluation.objects.none()
    serializer_class = serializers.EvaluationSerializer

    def get_queryset(self) -> QuerySet[Evaluation]:
        return self.project.evaluations.select_related("job").prefetch_related("job__stages")


class EvaluationList(generics.ListAPIView[Evaluation], EvaluationView):
    """Runs measured against known answers, newest first."""

    @extend_schema(
        request=serializers.NewEvaluationSerializer, responses={202: serializers.EvaluationSerializer}
    )
    def post(self, request: Request, slug: str) -> Response:
        """Starts an evaluation of one run or measure, or of two side by side."""
        data = validated(serializers.NewEvaluationSerializer, request.data)
        runs = self.project.runs.ready().in_bulk([each["run"] for each in data["series"]])
        if any(each["run"] not in runs for each in data["series"]):
            raise ValidationError({"series": [_("The project has no such finished run.")]})
        listed = reference_lists(self.project).filter(pk=data.get("reference_list", 0)).first()
        if data["reference"] == Reference.LIST and listed is None:
            raise ValidationError({"reference_list": [_("The project has no such reference list.")]})
        series = [(runs[each["run"]], each["measure"]) for each in data["series"]]
        reference = listed or Reference(data["reference"])
        evaluation = services.start_evaluation(self.project, self.user, series, reference)
        return Response(self.get_serializer(evaluation).data, status.HTTP_202_ACCEPTED)


class EvaluationDetail(generics.RetrieveDestroyAPIView[Evaluation], EvaluationView):
    """One evaluation. Its figures are null until its job has finished."""

    def perform_destroy(self, instance: Evaluation) -> None:
        services.delete_evaluation(instance)


class EvaluationFigures(FileDownload, EvaluationView):
    @extend_schema(responses={(200, "text/csv"): bytes})
    def get(self, request: Request, slug: str, pk: int) -> HttpResponse:
        """Every point of every curve."""
        return download(self.get_object())


class ReferenceListView(ProjectAPIView):
    queryset = ReferenceList.objects.none()
    serializer_class = serializers.ReferenceListSerializer
    parser_classes = [MultiPartParser]

    def get_queryset(self) -> QuerySet[ReferenceList]:
        return reference_lists(self.project)


class ReferenceListList(generics.ListAPIView[ReferenceList], ReferenceListView):
    """Right answers to evaluate runs against. No run sees them."""

    @extend_schema(
        request=serializers.ReferenceUploadSerializer, responses={201: serializers.ReferenceListSerializer}
    )
    def post(self, request: Request, slug: str) -> Response:
        """Adds a list from one file or both."""
        files = validated(serializers.ReferenceUploadSerializer, request.data)
        listed = services.add_reference_list(self.project, **files)
        return Response(self.get_serializer(listed).data, status.HTTP_201_CREATED)


class ReferenceListDetail(generics.RetrieveDestroyAPIView[ReferenceList], ReferenceListView):
    """One reference list. Finished evaluations outlive it."""
