"""A backup of each release, with what it holds. Later releases must keep opening them.

`python -m tests.platform.releases` stores the current version. Never replace one that has been released.
"""

import ast
import hashlib
from pathlib import Path

from tests.support.paths import ROOT

FOLDER = Path(__file__).parent


def migration_digests():
    """Blind to formatting and comments."""
    return {
        str(path.relative_to(ROOT)): hashlib.sha256(
            ast.unparse(ast.parse(path.read_text())).encode()
        ).hexdigest()
        for path in sorted(ROOT.glob("*/migrations/0*.py"))
    }
