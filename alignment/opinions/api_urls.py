from django.urls import path

from alignment.opinions import api
from alignment.opinions.backends import WEB_BACKENDS

urlpatterns = [
    path("runs/<int:run_id>/opinions/", api.OpinionList.as_view(), name="opinions"),
    path("runs/<int:run_id>/terms/<int:pk>/opinions/", api.TermOpinions.as_view(), name="term_opinions"),
    path("search-services/", api.SearchServiceList.as_view(), name="search_services"),
    *(
        path(f"search-services/{name}/", api.SearchServiceDetail.as_view(), {"backend": name})
        for name in WEB_BACKENDS
    ),
]
