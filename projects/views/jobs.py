from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from projects import jobs
from projects.access import ProjectRequest, controlled_job, project_view
from projects.models import Job, Project, Role
from projects.rendering import paginate, show_refusal


@project_view()
def job_list(request: ProjectRequest, project: Project) -> HttpResponse:
    page = paginate(request, project.jobs.select_related("created_by"))
    return render(request, "projects/jobs.html", {"page": page})


@project_view()
def job_detail(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    job = get_object_or_404(project.jobs, pk=pk)
    if not request.htmx:
        return render(request, "projects/job.html", {"job": job})
    # The page around the progress bars shows the outcome, so it is stale once the job ends.
    return (
        render(request, "partials/job_progress.html", {"job": job})
        if job.is_active
        else HttpResponseClientRefresh()
    )


@project_view(Role.LEXICOGRAPHER)
@require_POST
def cancel_job(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    job = controlled_job(project, request.user, pk)
    jobs.cancel(job)
    return _back(request, job)


@project_view(Role.LEXICOGRAPHER)
@require_POST
def retry_job(request: ProjectRequest, project: Project, pk: int) -> HttpResponse:
    job = controlled_job(project, request.user, pk)
    with show_refusal(request):
        jobs.retry(job)
    return _back(request, job)


def _back(request: ProjectRequest, job: Job) -> HttpResponse:
    return HttpResponseClientRefresh() if request.htmx else redirect(job.url or job)
