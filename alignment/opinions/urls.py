from django.urls import path

from alignment.opinions import views

urlpatterns = [
    path("runs/<int:pk>/opinions/", views.opinion_list, name="opinions"),
    path("terms/<int:pk>/opinion/", views.opinion, name="opinion"),
    path("search-services/", views.search_services, name="search_services"),
    path("search-services/off/", views.turn_off, name="turn_off_search"),
]
