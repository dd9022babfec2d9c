from django.urls import path

from lexicon.seeds import api

app_name = "seeds_api"

urlpatterns = [
    path("seeds/", api.SeedList.as_view(), name="seeds"),
    path("seeds/<int:pk>/", api.SeedDetail.as_view(), name="seed"),
]
