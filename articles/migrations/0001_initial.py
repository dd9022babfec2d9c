import django.db.models.deletion
import django.db.models.functions.comparison
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("projects", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Host",
            fields=[
                ("origin", models.CharField(max_length=300, primary_key=True, serialize=False)),
                ("robots", models.TextField(blank=True)),
                ("robots_at", models.DateTimeField(blank=True, null=True)),
                ("next_request_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "failures",
                    models.PositiveSmallIntegerField(
                        default=0, help_text="In a row. Each doubles the pause."
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Corpus",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "project",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="corpora",
                        to="projects.project",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "corpora",
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Article",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "external_id",
                    models.TextField(blank=True, help_text="The id that the article had in its file."),
                ),
                ("language", models.CharField(max_length=8)),
                ("title", models.TextField(blank=True)),
                ("body", models.TextField()),
                ("date", models.DateField(blank=True, null=True)),
                ("url", models.TextField(blank=True)),
                (
                    "translation",
                    models.TextField(
                        blank=True, help_text="The article in the other language, for retrieval."
                    ),
                ),
                (
                    "flagged",
                    models.BooleanField(
                        db_default=False, default=False, help_text="The text does not look like its language."
                    ),
                ),
                (
                    "digest",
                    models.GeneratedField(
                        db_persist=True,
                        expression=django.db.models.functions.comparison.Cast(
                            django.db.models.functions.text.MD5(
                                django.db.models.functions.text.Concat(
                                    "title", models.Value("\n"), "body", output_field=models.TextField()
                                )
                            ),
                            models.UUIDField(),
                        ),
                        output_field=models.UUIDField(),
                    ),
                ),
                (
                    "corpus",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="articles",
                        to="articles.corpus",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Feed",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("url", models.CharField(max_length=2000)),
                ("language", models.CharField(max_length=8)),
                ("interval_minutes", models.PositiveIntegerField(default=60)),
                (
                    "mine_again",
                    models.BooleanField(default=False, help_text="Start a run when new articles have come."),
                ),
                ("enabled", models.BooleanField(default=True)),
                (
                    "locale",
                    models.CharField(
                        default="en", help_text="The language of `error` and reasons.", max_length=10
                    ),
                ),
                ("etag", models.TextField(blank=True)),
                ("last_modified", models.TextField(blank=True)),
                ("polled_at", models.DateTimeField(blank=True, null=True)),
                ("next_poll_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "retry_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, help_text="The site asked for a pause until then."
                    ),
                ),
                (
                    "busy_until",
                    models.DateTimeField(
                        default=django.utils.timezone.now, help_text="A worker has the feed until then."
                    ),
                ),
                ("found", models.PositiveIntegerField(default=0, help_text="New links at the last poll.")),
                ("error", models.TextField(blank=True, help_text="Why the last poll failed.")),
                (
                    "unmined",
                    models.BooleanField(default=False, help_text="Articles are waiting for `mine_again`."),
                ),
                (
                    "corpus",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="feeds",
                        to="articles.corpus",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="FeedLink",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("url", models.CharField(max_length=2000)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("stored", "Stored"),
                            ("known", "Already in the corpus"),
                            ("refused", "Refused"),
                            ("listed", "Sitemap read"),
                        ],
                        default="waiting",
                        max_length=7,
                    ),
                ),
                ("is_sitemap", models.BooleanField(default=False)),
                ("title", models.TextField(blank=True)),
                (
                    "summary",
                    models.TextField(blank=True, help_text="The feed's own text, until the page is fetched."),
                ),
                ("published", models.DateField(blank=True, null=True)),
                ("modified", models.DateField(blank=True, null=True)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("reason", models.TextField(blank=True, help_text="Why the page was not used.")),
                (
                    "feed",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="links",
                        to="articles.feed",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="KnownPair",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="known_targets",
                        to="articles.article",
                    ),
                ),
                (
                    "target",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="known_sources",
                        to="articles.article",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "corpus_name",
                    models.CharField(help_text="The corpus is created if need be.", max_length=100),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("imported_at", models.DateTimeField(null=True)),
                ("added", models.JSONField(default=dict, help_text="New articles, by language.")),
                (
                    "duplicates",
                    models.PositiveIntegerField(default=0, help_text="Articles that the corpus already had."),
                ),
                (
                    "translations",
                    models.PositiveIntegerField(default=0, help_text="Duplicates that gained a translation."),
                ),
                ("pairs", models.PositiveIntegerField(default=0, help_text="New known pairs.")),
                (
                    "flagged",
                    models.PositiveIntegerField(default=0, help_text="New articles in a doubtful language."),
                ),
                ("refused", models.PositiveIntegerField(default=0)),
                (
                    "corpus",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="uploads",
                        to="articles.corpus",
                    ),
                ),
                (
                    "job",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="projects.job",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="uploads",
                        to="projects.project",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="RefusedRow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("file", models.TextField()),
                (
                    "line",
                    models.PositiveBigIntegerField(help_text="The line, row or item; 0 for a whole file."),
                ),
                ("reason", models.TextField()),
                ("content", models.TextField(blank=True)),
                (
                    "upload",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="refusals",
                        to="articles.upload",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.AddField(
            model_name="article",
            name="upload",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="articles",
                to="articles.upload",
            ),
        ),
        migrations.CreateModel(
            name="UploadFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=255)),
                ("size", models.PositiveBigIntegerField()),
                (
                    "content",
                    models.FileField(
                        blank=True, help_text="Removed once it is imported.", max_length=200, upload_to=""
                    ),
                ),
                (
                    "options",
                    models.JSONField(default=dict, help_text="Corrections to what the readers detect."),
                ),
                (
                    "upload",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="files",
                        to="articles.upload",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.AddConstraint(
            model_name="corpus",
            constraint=models.UniqueConstraint(fields=("project", "name"), name="corpus_name_once"),
        ),
        migrations.AddConstraint(
            model_name="feed",
            constraint=models.UniqueConstraint(fields=("corpus", "url"), name="feed_once"),
        ),
        migrations.AddConstraint(
            model_name="feed",
            constraint=models.CheckConstraint(
                condition=models.Q(("interval_minutes__range", (15, 10080))), name="feed_interval"
            ),
        ),
        migrations.AddIndex(
            model_name="feedlink",
            index=models.Index(fields=["feed", "state"], name="link_state"),
        ),
        migrations.AddConstraint(
            model_name="feedlink",
            constraint=models.UniqueConstraint(fields=("url", "feed"), name="link_once"),
        ),
        migrations.AddConstraint(
            model_name="knownpair",
            constraint=models.UniqueConstraint(fields=("source", "target"), name="known_pair_once"),
        ),
        migrations.AddIndex(
            model_name="article",
            index=models.Index(fields=["corpus", "date", "language"], name="article_day"),
        ),
        migrations.AddConstraint(
            model_name="article",
            constraint=models.UniqueConstraint(
                fields=("corpus", "digest", "language", "date"), name="article_once", nulls_distinct=False
            ),
        ),
        migrations.AddConstraint(
            model_name="article",
            constraint=models.CheckConstraint(
                condition=models.Q(("url", ""), ("url__iregex", "^https?://"), _connector="OR"),
                name="article_url_is_web",
            ),
        ),
    ]
