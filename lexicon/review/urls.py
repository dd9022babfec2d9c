from django.urls import path

from lexicon.review.views import dialogs, panes, screen, team

urlpatterns = [
    path("review/", screen.review, name="review"),
    path("review/terms/", screen.more_terms, name="review-terms"),
    path("review/progress/", screen.progress, name="review-progress"),
    path("review/terms/<int:pk>/", panes.term, name="review-term"),
    path("review/terms/<int:pk>/candidates/", panes.candidates, name="review-candidates"),
    path("review/terms/<int:pk>/evidence/", panes.evidence, name="review-evidence"),
    path("review/terms/<int:pk>/titles/", panes.titles, name="review-titles"),
    path("review/terms/<int:pk>/articles/", panes.articles, name="review-articles"),
    path("review/bulk/", dialogs.bulk_preview, name="review-bulk"),
    path("review/look-up/", dialogs.look_up, name="review-look-up"),
    path("review/comments/", dialogs.comments, name="comments"),
    path("review/conflicts/", team.conflicts, name="conflicts"),
    path("review/conflicts/settle/", team.settle, name="settle"),
    path("review/activity/", team.activity, name="activity"),
    path("review/activity/<uuid:key>/undo/", team.undo, name="undo"),
]
