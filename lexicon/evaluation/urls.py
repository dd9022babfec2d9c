from django.urls import path

from lexicon.evaluation import views

urlpatterns = [
    path("evaluations/", views.evaluation_list, name="evaluations"),
    path("evaluations/<int:pk>/", views.evaluation_detail, name="evaluation"),
    path("evaluations/<int:pk>/figures.csv", views.download_evaluation, name="download_evaluation"),
    path("evaluations/<int:pk>/delete/", views.delete_evaluation, name="delete_evaluation"),
    path("reference-lists/", views.add_reference_list, name="add_reference_list"),
    path("reference-lists/<int:pk>/delete/", views.delete_reference_list, name="delete_reference_list"),
]
