from django.urls import path

from lexicon.domain import api

app_name = "domain_api"

urlpatterns = [
    path("fittings/", api.FittingList.as_view(), name="fittings"),
    path("fittings/<int:pk>/", api.FittingDetail.as_view(), name="fitting"),
    path("fittings/<int:pk>/nouns/", api.NounList.as_view(), name="nouns"),
    path("fittings/<int:pk>/export/", api.FittingExport.as_view(), name="export"),
]
