"""Whatever the examples of the built-ins give can be handed on, so that no kind of value is missed."""

import json
import re
from pathlib import Path

import jsonschema
import pytest
from program import BINARY, REPOSITORY, output_of
from test_json import SCHEMA
from test_latex import compile_formulas


def results(output_format: str, folder: Path) -> str:
    """The output of all examples in the function reference."""
    page = (REPOSITORY / "docs" / "functions.md").read_text(encoding="utf-8")
    blocks = [re.findall(r"^> (.*)", block, re.MULTILINE) for block in page.split("```text")[1:]]
    assert len(blocks) > 60
    command = [BINARY, "--format", output_format]
    return "".join(output_of(command, "\n".join(block), folder) for block in blocks)


@pytest.fixture(autouse=True)
def keep_plots_with_the_test(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("TMPDIR", str(tmp_path))


def test_json_follows_the_schema(tmp_path: Path) -> None:
    validator = jsonschema.Draft202012Validator(SCHEMA)
    for line in results("json", tmp_path).splitlines():
        validator.validate(json.loads(line))


def test_latex_compiles(tmp_path: Path) -> None:
    # A formula is one line, apart from those of a report.
    formulas = re.split(r"(?<!\\\\)\n(?!&|\\end)", results("latex", tmp_path).strip())
    compile_formulas(formulas, tmp_path)
