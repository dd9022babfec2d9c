from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response

from projects import jobs
from projects.access import ProjectAPIView, controlled_job
from projects.api.serializers import JobSerializer
from projects.models import Job, Role


class JobView(ProjectAPIView):
    write_role = Role.LEXICOGRAPHER  # For their own jobs.
    queryset = Job.objects.none()
    serializer_class = JobSerializer

    def get_queryset(self) -> QuerySet[Job]:
        return self.project.jobs.prefetch_related("stages")


class JobList(generics.ListAPIView[Job], JobView):
    """Imports and runs, newest first."""


class JobDetail(generics.RetrieveAPIView[Job], JobView):
    """Poll this until `state` is neither `queued` nor `running`."""


class JobCancel(JobView):
    @extend_schema(request=None)
    def post(self, request: Request, slug: str, pk: int) -> Response:
        jobs.cancel(job := controlled_job(self.project, self.user, pk))
        return Response(JobSerializer(job).data)


class JobRetry(JobView):
    @extend_schema(request=None)
    def post(self, request: Request, slug: str, pk: int) -> Response:
        """Resumes a failed or cancelled job from the steps that it had not finished."""
        jobs.retry(job := controlled_job(self.project, self.user, pk))
        return Response(JobSerializer(job).data)
