from django.contrib.auth.views import LoginView, LogoutView
from django.urls import include, path

from projects.forms import SignInForm
from projects.views import accounts, invitations, jobs, members, projects

app_name = "projects"

in_project = [
    path("settings/", projects.project_settings, name="settings"),
    path("delete/", projects.delete_project, name="delete"),
    path("members/", members.member_list, name="members"),
    path("members/<int:pk>/role/", members.change_role, name="change_role"),
    path("members/<int:pk>/remove/", members.remove_member, name="remove_member"),
    path("members/<int:pk>/reset/", members.make_reset_link, name="make_reset_link"),
    path("invitations/", invitations.invite, name="invite"),
    path("invitations/<int:pk>/withdraw/", invitations.withdraw_invitation, name="withdraw_invitation"),
    path("jobs/", jobs.job_list, name="jobs"),
    path("jobs/<int:pk>/", jobs.job_detail, name="job"),
    path("jobs/<int:pk>/cancel/", jobs.cancel_job, name="cancel_job"),
    path("jobs/<int:pk>/retry/", jobs.retry_job, name="retry_job"),
]
urlpatterns = [
    path("", projects.project_list, name="list"),
    path("projects/new/", projects.new_project, name="new"),
    path("projects/<slug:slug>/", include(in_project)),
    path("sign-in/", LoginView.as_view(form_class=SignInForm), name="sign_in"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("join/<slug:secret>/", invitations.join, name="join"),
    path("reset/<int:pk>/<slug:secret>/", accounts.reset_password, name="reset_password"),
    path("account/password/", accounts.change_password, name="change_password"),
    path("account/tokens/", accounts.token_list, name="tokens"),
    path("account/tokens/<int:pk>/revoke/", accounts.revoke_token, name="revoke_token"),
]
