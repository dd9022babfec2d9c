from django.urls import path

from lexicon.domain import views

urlpatterns = [
    path("fittings/", views.fitting_list, name="fittings"),
    path("fittings/<int:pk>/", views.fitting_detail, name="fitting"),
    path("fittings/<int:pk>/download/", views.download_fitting, name="download_fitting"),
    path("fittings/<int:pk>/use/", views.use_fitting, name="use_fitting"),
    path("fittings/<int:pk>/delete/", views.delete_fitting, name="delete_fitting"),
    path("fittings/nouns/<int:pk>/decide/", views.decide_translation, name="decide_translation"),
]
