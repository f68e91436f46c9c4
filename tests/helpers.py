"""What tests of every part share."""

import json
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent


def yardspec(*arguments, **options):
    """Run the real command in a process of its own."""
    command = [sys.executable, "-m", "yardspec", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def json_lines(finished):
    return [json.loads(line) for line in finished.stdout.splitlines()]
