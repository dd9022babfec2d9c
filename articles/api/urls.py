from django.urls import path

from articles.api import articles, corpora, feeds, uploads

app_name = "articles_api"
urlpatterns = [
    path("corpora/", corpora.CorpusList.as_view(), name="corpora"),
    path("corpora/<int:pk>/", corpora.CorpusDetail.as_view(), name="corpus"),
    path("corpora/<int:pk>/timeline/", corpora.CorpusTimeline.as_view(), name="timeline"),
    path("corpora/<int:pk>/articles/", articles.ArticleList.as_view(), name="articles"),
    path("articles/<int:pk>/", articles.ArticleDetail.as_view(), name="article"),
    path("uploads/", uploads.UploadList.as_view(), name="uploads"),
    path("uploads/<int:pk>/", uploads.UploadDetail.as_view(), name="upload"),
    path("uploads/<int:pk>/import/", uploads.UploadImport.as_view(), name="import"),
    path("uploads/<int:pk>/refused/", uploads.RefusalList.as_view(), name="refusals"),
    path("uploads/<int:pk>/refused.csv", uploads.RefusalDownload.as_view(), name="refusals_csv"),
    path("upload-files/<int:pk>/", uploads.UploadFileDetail.as_view(), name="upload_file"),
    path("feeds/", feeds.FeedList.as_view(), name="feeds"),
    path("feeds/<int:pk>/", feeds.FeedDetail.as_view(), name="feed"),
    path("feeds/<int:pk>/poll/", feeds.FeedPoll.as_view(), name="poll_feed"),
    path("feeds/<int:pk>/links/", feeds.FeedLinkList.as_view(), name="feed_links"),
]
