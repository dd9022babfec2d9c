"""Turns pip's installation report into constraints.txt."""

import json
import sys

packages = [item["metadata"] for item in json.load(sys.stdin)["install"] if not item["is_direct"]]
print("# The versions that are tested together. `make pins` rewrites this file.")
print(*sorted(f"{package['name'].lower()}=={package['version']}" for package in packages), sep="\n")
