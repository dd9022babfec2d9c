from django.urls import path

from articles.views import corpora, feeds, uploads

app_name = "articles"
urlpatterns = [
    path("corpora/", corpora.corpus_list, name="corpora"),
    path("corpora/<int:pk>/", corpora.corpus_detail, name="corpus"),
    path("corpora/<int:pk>/rename/", corpora.rename_corpus, name="rename_corpus"),
    path("corpora/<int:pk>/delete/", corpora.delete_corpus, name="delete_corpus"),
    path("corpora/<int:pk>/delete-found/", corpora.delete_found, name="delete_found"),
    path("articles/<int:pk>/", corpora.article_detail, name="article"),
    path("articles/<int:pk>/delete/", corpora.delete_article, name="delete_article"),
    path("uploads/", uploads.new_upload, name="new_upload"),
    path("uploads/<int:pk>/", uploads.upload_detail, name="upload"),
    path("uploads/<int:pk>/import/", uploads.start_import, name="start_import"),
    path("uploads/<int:pk>/delete/", uploads.delete_upload, name="delete_upload"),
    path("uploads/<int:pk>/refused.csv", uploads.download_refusals, name="refusals"),
    path("upload-files/<int:pk>/", uploads.correct_file, name="correct_file"),
    path("upload-files/<int:pk>/delete/", uploads.remove_file, name="remove_file"),
    path("feeds/", feeds.feed_list, name="feeds"),
    path("feeds/<int:pk>/", feeds.feed_detail, name="feed"),
    path("feeds/<int:pk>/poll/", feeds.poll_feed, name="poll_feed"),
    path("feeds/<int:pk>/delete/", feeds.delete_feed, name="delete_feed"),
]
