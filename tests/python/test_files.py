"""Tables and meshes go to and from other programs without surprise."""

import csv
import json
import re
import subprocess
from datetime import UTC, datetime
from pathlib import Path

import pytest
from plyfile import PlyData  # type: ignore[import-untyped]
from program import BINARY, output_of, run

BOX = "box=[0..9, 0..9, 0..9]"


def result_and_warning(script: str, folder: Path) -> tuple[str, str]:
    done = subprocess.run(
        [BINARY, "-e", script], cwd=folder, check=True, capture_output=True, encoding="utf-8"
    )
    return done.stdout.strip(), done.stderr


@pytest.mark.parametrize(
    ("table", "column"),
    [
        ("well,easting,northing,rate\nA,1,2,3\nB,4,5,6\n", '"rate"'),
        ("code,x,y\n17,1,2\n4,4,5\n", '"code"'),
        ("101,1.5,2\n102,4,5\n103,7,1\n", "column 1"),
    ],
)
def test_an_odd_column_is_named(table: str, column: str, tmp_path: Path) -> None:
    (tmp_path / "t.csv").write_text(table)
    assert column in result_and_warning('read_points("t.csv")', tmp_path)[1]


@pytest.mark.parametrize(
    ("name", "codec", "label"),
    [
        ("Łódź", "cp1250", "windows-1250"),
        ("Москва", "cp1251", "windows-1251"),
        ("北京", "gbk", "gbk"),
        ("ポンプ表", "shift_jis", "shift_jis"),
    ],
)
def test_names_in_a_code_page(name: str, codec: str, label: str, tmp_path: Path) -> None:
    (tmp_path / "t.csv").write_bytes(f"name,x,y,z\n{name},1,2,3\n".encode(codec))
    assert "`encoding`" in result_and_warning('read_names("t.csv")', tmp_path)[1]
    assert result_and_warning('read_points("t.csv")', tmp_path) == ("[[1, 2, 3]]", "")
    chosen = f'read_names("t.csv", encoding="{label}")'
    assert result_and_warning(chosen, tmp_path) == (f'["{name}"]', "")


def test_a_name_keeps_its_own_apostrophe(tmp_path: Path) -> None:
    (tmp_path / "t.csv").write_text("name,x,y,z\n's-Gravenzande,1,2,3\n'007,4,5,6\n")
    assert output_of([BINARY], 'read_names("t.csv")', tmp_path) == '["\'s-Gravenzande", "007"]\n'


@pytest.mark.parametrize("separator", ",;\t")
def test_no_separator_makes_a_formula_of_a_name(separator: str, tmp_path: Path) -> None:
    names = '["x;=2+3;y", "a;\'@b", "c; -1"]'
    script = f"""V = voronoi([[1, 1, 1], [2, 5, 2], [3, 3, 8]], {BOX}, names={names})
        export("v.csv", V); read_names("v.csv") == {names}"""
    assert output_of([BINARY], script, tmp_path) == "true\n"
    with (tmp_path / "v.csv").open(newline="") as file:
        cells = [cell for row in csv.reader(file, delimiter=separator) for cell in row]
    assert not [cell for cell in cells if cell.strip().startswith(("=", "+", "-", "@"))]


def test_plyfile_reads_any_label(tmp_path: Path) -> None:
    script = 'export("s.ply", sphere([0, 0, 0], 1), labels=["Brønn 😀"], tolerance=0.1)'
    output_of([BINARY], script, tmp_path)
    mesh = PlyData.read(tmp_path / "s.ply")
    assert mesh.comments[0].encode().decode("unicode_escape") == "part 1: Brønn 😀"
    assert mesh["face"].count == 2 * mesh["vertex"].count - 4


def test_a_step_file_has_its_time(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    def stamp() -> datetime:
        output_of([BINARY], 'export("t.step", torus(3, 1))', tmp_path)
        [text] = re.findall(r"FILE_NAME\('','(.*?)'", (tmp_path / "t.step").read_text())
        return datetime.fromisoformat(text)

    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    before = datetime.now(UTC).replace(microsecond=0)
    assert before <= stamp() <= datetime.now(UTC)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    assert stamp() == datetime.fromtimestamp(1_700_000_000, UTC)


def test_json_has_no_approx_beyond_the_doubles() -> None:
    numbers = json.loads(run("[1e-400, 1e400, 0, 1e-300]", "json"))["result"]
    assert [number.get("approx") for number in numbers] == [None, None, 0, 1e-300]
