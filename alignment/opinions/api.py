from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import generics, status
from rest_framework.request import Request
from rest_framework.response import Response

from alignment.api.base import ReadyRunView
from alignment.models import IndexTerm, SearchService, SecondOpinion
from alignment.opinions import selectors, services
from alignment.opinions.serializers import (
    DoubtfulTermsSerializer,
    OpinionFilterSerializer,
    OpinionQuestionSerializer,
    SearchServiceSerializer,
    SecondOpinionSerializer,
)
from projects.access import ProjectAPIView
from projects.api.protocol import validated
from projects.api.serializers import JobSerializer
from projects.models import Role


class OpinionView(generics.ListAPIView[SecondOpinion], ReadyRunView):
    queryset = SecondOpinion.objects.none()
    serializer_class = SecondOpinionSerializer


@extend_schema_view(get=extend_schema(parameters=[OpinionFilterSerializer]))
class OpinionList(OpinionView):
    """The second opinions that a run has, in the order of its queue."""

    def get_queryset(self) -> QuerySet[SecondOpinion]:
        opinions = selectors.answered(self.run).prefetch_related("job__stages")
        differs = validated(OpinionFilterSerializer, self.request.query_params)["differs"]
        return opinions.filter(differs=True) if differs else opinions

    @extend_schema(request=DoubtfulTermsSerializer, responses={202: JobSerializer})
    def post(self, request: Request, slug: str, run_id: int) -> Response:
        """Asks about the doubtful terms that have no opinion from this back end yet."""
        question = validated(DoubtfulTermsSerializer, request.data)
        job = services.ask_on_doubtful_terms(self.run, self.user, **question)
        return Response(JobSerializer(job).data, status.HTTP_202_ACCEPTED)


class TermOpinions(OpinionView):
    """A term's second opinions, one for each back end that was asked."""

    write_role = Role.LEXICOGRAPHER

    def term(self) -> IndexTerm:
        return get_object_or_404(self.run.terms, pk=self.kwargs["pk"])

    def get_queryset(self) -> QuerySet[SecondOpinion]:
        return self.term().opinions.select_related("job").order_by("backend")

    @extend_schema(request=OpinionQuestionSerializer, responses={202: SecondOpinionSerializer})
    def post(self, request: Request, slug: str, run_id: int, pk: int) -> Response:
        """Ranks the term's best 50 candidates again. The answer is there once `job` is null."""
        opinion = services.ask_opinion(
            self.term(), self.user, **validated(OpinionQuestionSerializer, request.data)
        )
        return Response(SecondOpinionSerializer(opinion).data, status.HTTP_202_ACCEPTED)


class SearchServiceList(generics.ListAPIView[SearchService], ProjectAPIView):
    """The web back ends that are on."""

    queryset = SearchService.objects.none()
    serializer_class = SearchServiceSerializer
    read_role = Role.ADMIN

    def get_queryset(self) -> QuerySet[SearchService]:
        return self.project.search_services.all()


class SearchServiceDetail(ProjectAPIView):
    serializer_class = SearchServiceSerializer
    read_role = Role.ADMIN

    def put(self, request: Request, slug: str, backend: str) -> Response:
        """Turns the service on. Terms and their candidates are then sent there on request."""
        service = services.turn_on(self.project, backend, **validated(SearchServiceSerializer, request.data))
        return Response(SearchServiceSerializer(service).data)

    def delete(self, request: Request, slug: str, backend: str) -> Response:
        services.turn_off(self.project, backend)
        return Response(status=status.HTTP_204_NO_CONTENT)
