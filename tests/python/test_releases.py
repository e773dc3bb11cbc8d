"""Every name of every release is still there. It runs here because it needs the module too."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Releases(unittest.TestCase):
    def test_only_made_up_names_are_missed(self) -> None:
        releases = sorted((ROOT / "tests/fixtures/releases").glob("*.txt"))
        self.assertTrue(releases and all(path.read_text() for path in releases))
        with tempfile.TemporaryDirectory() as folder:
            made_up = Path(folder, "made-up.txt")
            made_up.write_text("variants of max-flow: dinic magic\ncolumns of runs.csv: 01=n\n")
            result = subprocess.run(
                [ROOT / "scripts/released_names.py", os.environ["BNECK_BUILD"], *releases, made_up],
                capture_output=True, text=True)
        self.maxDiff = None
        self.assertEqual(result.stderr, "variants of max-flow: magic is gone, which made-up had\n"
                                        "columns of runs.csv: 01=n is gone, which made-up had\n")
        self.assertEqual(result.returncode, 1)
