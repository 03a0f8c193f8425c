"""The tool that maintains the notebooks, which runs them through nbclient."""

import subprocess
import sys
from pathlib import Path

from program import REPOSITORY, output_of

TOOL = [sys.executable, str(REPOSITORY / "notebooks" / "tool.py")]
DRAFT = "# Title\n\n```equidist\n6*7\n```\n\nText.\n\n```equidist error\n1/0\n```\n"


def test_a_draft_becomes_a_notebook_whose_outputs_are_checked(tmp_path: Path) -> None:
    (tmp_path / "draft.md").write_text(DRAFT)
    output_of([*TOOL, "write", "draft.md", "n.ipynb"], "", tmp_path)
    draft = output_of([*TOOL, "draft", "n.ipynb"], "", tmp_path)
    assert "```output\n42\n```" in draft and "division by zero" in draft

    notebook = tmp_path / "n.ipynb"
    notebook.write_text(notebook.read_text().replace("6*7", "6*8"))
    done = subprocess.run(
        [*TOOL, "check", str(notebook)], check=False, capture_output=True, text=True
    )
    assert done.returncode == 1 and "-42\n" in done.stdout and "+48\n" in done.stdout
