from django.urls import path

from lexicon.entries.views import actions, browse, edit, files

urlpatterns = [
    path("entries/", browse.entry_list, name="entries"),
    path("entries/new/", edit.add, name="entry-add"),
    path("entries/bulk/", actions.bulk, name="entries-bulk"),
    path("entries/export/", files.export, name="entries-export"),
    path("entries/download/", files.download, name="entries-download"),
    path("entries/imports/", files.imports, name="entries-import"),
    path("entries/imports/<int:pk>/", files.imported, name="entries-imported"),
    path("entries/<int:pk>/", browse.entry_detail, name="entry"),
    path("entries/<int:pk>/edit/", edit.edit, name="entry-edit"),
    path("entries/<int:pk>/approve/", actions.approve, name="entry-approve"),
    path("entries/<int:pk>/withdraw/", actions.withdraw, name="entry-withdraw"),
    path("entries/<int:pk>/restore/", actions.restore, name="entry-restore"),
    path("entries/<int:pk>/revert/", actions.revert, name="entry-revert"),
    path("entries/<int:pk>/merge/", edit.choose_duplicate, name="entry-duplicates"),
    path("entries/<int:pk>/merge/<int:other_pk>/", edit.merge, name="entry-merge"),
]
