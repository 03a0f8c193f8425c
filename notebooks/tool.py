"""Writes, executes and checks the notebooks, with the binary that EQUIDIST names."""

import argparse
import base64
import copy
import difflib
import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from PIL import Image

FOLDER = Path(__file__).parent
KERNELS = {
    "equidist": {"name": "equidist", "display_name": "equidist", "language": "equidist"},
    "python": {"name": "python3", "display_name": "Python 3", "language": "python"},
}
MAY_FAIL = "raises-exception"
CELL_SECONDS = 600
FENCE = re.compile(
    r"^```((?:equidist|python)(?: error)?|output)\n(.*?)^```$", re.MULTILINE | re.DOTALL
)
COLOUR = re.compile(r"\x1b\[[0-9;]*m")

# Stored pictures are kept small: a PNG of this width with a palette, and SVG only if it is short.
PNG_WIDTH = 800
PNG_COLOURS = 256
SVG_CHARACTERS = 40_000


def from_draft(draft: str) -> NotebookNode:
    """Blocks fenced as `equidist` or `python` become code cells, and other text Markdown cells."""
    first, *rest = FENCE.split(draft)
    cells = [nbformat.v4.new_markdown_cell(first.strip())]
    for kind, code, prose in zip(rest[0::3], rest[1::3], rest[2::3], strict=True):
        if kind != "output":
            metadata = {"tags": [MAY_FAIL]} if kind.endswith("error") else {}
            cells.append(nbformat.v4.new_code_cell(code.strip(), metadata=metadata))
        cells.append(nbformat.v4.new_markdown_cell(prose.strip()))
    kernel = KERNELS[rest[0].split()[0] if rest else "equidist"]
    notebook: NotebookNode = nbformat.v4.new_notebook(metadata={"kernelspec": kernel})
    notebook.cells = [cell for cell in cells if cell.source]
    for number, cell in enumerate(notebook.cells, start=1):
        cell.id = f"cell-{number}"
    return notebook


def to_draft(notebook: NotebookNode) -> str:
    """The inverse of `from_draft`, with the plain text of the outputs to read along."""
    blocks = []
    for cell in notebook.cells:
        if cell.cell_type != "code":
            blocks.append(cell.source)
            continue
        error = " error" if MAY_FAIL in cell.metadata.get("tags", []) else ""
        blocks.append(f"```{notebook.metadata.kernelspec.language}{error}\n{cell.source}\n```")
        if cell.outputs:
            blocks.append("\n".join(["```output", *map(plain_text, cell.outputs), "```"]))
    return "\n\n".join(blocks)


def plain_text(output: NotebookNode) -> str:
    if output.output_type == "error":
        return COLOUR.sub("", "\n".join(output.traceback))
    return str(
        output.text if output.output_type == "stream" else output.data["text/plain"]
    ).rstrip()


def text_outputs(notebook: NotebookNode) -> Iterator[str]:
    """The lines that must not change. Of a picture, only its presence counts."""
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            yield f"[{cell.execution_count}] {output.output_type}"
            yield from plain_text(output).splitlines()
            yield from data.get("text/latex", data.get("text/markdown", "")).splitlines()
            if "image/png" in data:
                yield "with a picture"


def executed(notebook: NotebookNode) -> NotebookNode:
    """A copy with new outputs. It runs in a copy of this folder, so its files leave no trace."""
    with tempfile.TemporaryDirectory() as scratch:
        install = [os.environ["EQUIDIST"], "kernel", "install", "--prefix", scratch]
        subprocess.run(install, check=True, capture_output=True)
        os.environ["JUPYTER_PATH"] = str(Path(scratch, "share", "jupyter"))
        folder = shutil.copytree(FOLDER, Path(scratch, "notebooks"))
        client = NotebookClient(
            copy.deepcopy(notebook),
            kernel_name=notebook.metadata.kernelspec.name,
            timeout=CELL_SECONDS,
            record_timing=False,
            resources={"metadata": {"path": str(folder)}},
        )
        return client.execute()


def smaller_png(encoded: str) -> str:
    image = Image.open(io.BytesIO(base64.b64decode(encoded))).convert("RGB")
    image.thumbnail((PNG_WIDTH, image.height), Image.Resampling.LANCZOS)
    paletted = image.quantize(PNG_COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=1)
    file = io.BytesIO()
    paletted.save(file, "PNG", optimize=True)
    return base64.b64encode(file.getvalue()).decode()


def store(notebook: NotebookNode, path: Path) -> None:
    """Executes and saves. The 3D viewer is left out: web pages of repositories run no scripts."""
    notebook = executed(notebook)
    for cell in notebook.cells:
        for data in (output.get("data", {}) for output in cell.get("outputs", [])):
            if "image/png" in data:
                data["image/png"] = smaller_png(data["image/png"])
                data.pop("text/html", None)
                if len(data.get("image/svg+xml", "")) > SVG_CHARACTERS:
                    del data["image/svg+xml"]
    nbformat.validate(notebook)
    nbformat.write(notebook, path)
    print(f"{path}: {path.stat().st_size // 1000} kB")


def is_current(path: Path) -> bool:
    stored = read(path)
    old, new = (list(text_outputs(notebook)) for notebook in (stored, executed(stored)))
    print(f"{path}: {'ok' if old == new else 'differs; `notebooks/tool run` renews it'}")
    for line in difflib.unified_diff(old, new, "stored", "actual", lineterm=""):
        print(line[:300])
    return old == new


def read(path: Path) -> NotebookNode:
    notebook: NotebookNode = nbformat.read(path, as_version=4)
    return notebook


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="notebooks/tool", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    write = commands.add_parser("write", help="make an executed notebook from a Markdown draft")
    write.add_argument("draft", type=Path)
    write.add_argument("notebook", type=Path)
    draft = commands.add_parser("draft", help="print a notebook as a draft, with its text outputs")
    draft.add_argument("notebook", type=Path)
    for name, purpose in [("run", "renew the outputs"), ("check", "compare the text outputs")]:
        command = commands.add_parser(name, help=f"{purpose}, by default of all notebooks")
        command.add_argument("paths", nargs="*", type=Path, default=sorted(FOLDER.glob("*.ipynb")))
    return parser.parse_args()


def main() -> int:
    options = arguments()
    if options.command == "write":
        store(from_draft(options.draft.read_text(encoding="utf-8")), options.notebook)
    elif options.command == "draft":
        print(to_draft(read(options.notebook)))
    elif options.command == "run":
        for path in options.paths:
            store(read(path), path)
    else:
        stale = [path for path in options.paths if not is_current(path)]
        return 1 if stale else 0
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (CellExecutionError, OSError) as error:
        sys.exit(COLOUR.sub("", str(error)))
