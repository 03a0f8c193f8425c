"""pdfLaTeX and Poppler read our figures, and see what our own PNG shows."""

from pathlib import Path

import pytest
from PIL import Image, ImageChops, ImageStat
from program import BINARY, output_of

LABEL = r"Łódź μ₁ 50% & $x_1$ {\\relax}"
PLANE = """style([circle([k, 0], k) for k in 1..3], color="red", width=8, opacity=0.5),
    style(line([0, 0], [1, 1]), color="blue", width=6, dashed=true), style([4, 1], width=9)"""
SPACE = """style(sphere([0, 0, 0], 1), color="red", opacity=0.5),
    style(torus(2, 1/2), color="blue")"""


def export(name: str, items: str, folder: Path) -> None:
    output_of([BINARY], f'export("{name}", {items}, size=[400, 320])', folder)


def pdflatex(name: str, folder: Path) -> None:
    output_of(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name], "", folder)
    log = (folder / name).with_suffix(".log").read_text(errors="replace")
    assert "Missing character" not in log and "Overfull" not in log and "(1 page" in log


def blurred(path: Path) -> Image.Image:
    return Image.open(path).convert("RGB").resize((50, 40), Image.Resampling.BOX)


@pytest.mark.parametrize("items", [PLANE, SPACE], ids=["plane", "space"])
@pytest.mark.parametrize("extension", ["pdf", "tex"])
def test_the_page_looks_like_the_png(items: str, extension: str, tmp_path: Path) -> None:
    for name in ("ours.png", f"figure.{extension}"):
        export(name, f"{items}, axes=false, legend=false", tmp_path)
    if extension == "tex":
        pdflatex("figure.tex", tmp_path)
    output_of(["pdftoppm", "-r", "192", "-png", "-singlefile", "figure.pdf", "read"], "", tmp_path)
    ours, read = blurred(tmp_path / "ours.png"), blurred(tmp_path / "read.png")
    assert max(ImageStat.Stat(ours).stddev) > 25
    assert max(ImageStat.Stat(ImageChops.difference(ours, read)).rms) < 5


def test_a_plane_pdf_is_vectors_and_text_in_an_embedded_font(tmp_path: Path) -> None:
    export("figure.pdf", f'{PLANE}, [0, 0], labels=["", "", "", "{LABEL}"]', tmp_path)
    assert LABEL.replace("\\\\", "\\") in output_of(["pdftotext", "figure.pdf", "-"], "", tmp_path)
    [font] = output_of(["pdffonts", "figure.pdf"], "", tmp_path).splitlines()[2:]
    assert "TrueType" in font and "yes yes yes" in font
    assert output_of(["pdfimages", "-list", "figure.pdf"], "", tmp_path).splitlines()[2:] == []


def test_a_paper_takes_tikz_with_any_label(tmp_path: Path) -> None:
    export("plane.tex", f'{PLANE}, label([1, 1], "{LABEL} 中")', tmp_path)
    export("in space.tex", SPACE, tmp_path)
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}"
        "\n\\input{plane}\n\n\\input{in space}\n\nThe end.\\end{document}\n"
    )
    pdflatex("paper.tex", tmp_path)
    text = output_of(["pdftotext", "paper.pdf", "-"], "", tmp_path)
    assert "50% &" in text and "relax" in text and "The end." in text
