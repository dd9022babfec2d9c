import json
import tempfile
from pathlib import Path

from taiyaku import __version__
from tests.platform.installation import Installation
from tests.platform.releases import FOLDER, migration_digests
from tests.platform.world import create_project, populate

with tempfile.TemporaryDirectory() as folder, Installation(Path(folder)) as taiyaku:
    project = create_project(taiyaku.sign_in(taiyaku.serve()), "Stored")
    populate(project, feed_url=f"{taiyaku.url}/healthz")
    contents = {"migrations": migration_digests(), "work": project.work()}
    (FOLDER / f"{__version__}.json").write_text(json.dumps(contents, indent=1, ensure_ascii=False) + "\n")
    taiyaku.run("user", "reset", "admin")  # To a password that nobody keeps, and with no tokens.
    taiyaku.run("backup", FOLDER / f"{__version__}.zip")
