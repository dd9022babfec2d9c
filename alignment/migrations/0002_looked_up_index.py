from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("alignment", "0001_initial"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="indexterm",
            index=models.Index(
                condition=models.Q(("looked_up", True)), fields=["run"], name="term_looked_up"
            ),
        ),
    ]
