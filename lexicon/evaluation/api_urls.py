from django.urls import path

from lexicon.evaluation import api

app_name = "evaluation_api"

urlpatterns = [
    path("evaluations/", api.EvaluationList.as_view(), name="evaluations"),
    path("evaluations/<int:pk>/", api.EvaluationDetail.as_view(), name="evaluation"),
    path("evaluations/<int:pk>/figures.csv", api.EvaluationFigures.as_view(), name="figures"),
    path("reference-lists/", api.ReferenceListList.as_view(), name="reference_lists"),
    path("reference-lists/<int:pk>/", api.ReferenceListDetail.as_view(), name="reference_list"),
]
