from django.urls import include, path

from projects.api import jobs, members, projects

app_name = "projects_api"

in_project = [
    path("", projects.ProjectDetail.as_view(), name="project"),
    path("members/", members.MemberList.as_view(), name="members"),
    path("members/<int:pk>/", members.MemberDetail.as_view(), name="member"),
    path("members/<int:pk>/reset/", members.PasswordReset.as_view(), name="reset"),
    path("invitations/", members.InvitationList.as_view(), name="invitations"),
    path("invitations/<int:pk>/", members.InvitationDetail.as_view(), name="invitation"),
    path("jobs/", jobs.JobList.as_view(), name="jobs"),
    path("jobs/<int:pk>/", jobs.JobDetail.as_view(), name="job"),
    path("jobs/<int:pk>/cancel/", jobs.JobCancel.as_view(), name="cancel_job"),
    path("jobs/<int:pk>/retry/", jobs.JobRetry.as_view(), name="retry_job"),
]
urlpatterns = [
    path("projects/", projects.ProjectList.as_view(), name="projects"),
    path("projects/<slug:slug>/", include(in_project)),
]
