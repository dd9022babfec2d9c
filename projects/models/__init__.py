from projects.models.accounts import ApiToken, SignInAttempt, User
from projects.models.jobs import Job, JobStage, JobState, JobStep
from projects.models.projects import Invitation, Membership, Project, Role

__all__ = [
    "ApiToken",
    "Invitation",
    "Job",
    "JobStage",
    "JobState",
    "JobStep",
    "Membership",
    "Project",
    "Role",
    "SignInAttempt",
    "User",
]
