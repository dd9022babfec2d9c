from django.urls import path

from lexicon.seeds import views

urlpatterns = [
    path("seeds/", views.seed_list, name="seeds"),
    path("seeds/<int:pk>/delete/", views.delete_seed, name="delete_seed"),
]
