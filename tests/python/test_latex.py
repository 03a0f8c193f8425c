"""All that we write as LaTeX compiles, with amsmath alone."""

from pathlib import Path

from jupyter_client.blocking.client import BlockingKernelClient
from kernel_client import outputs
from program import FORMULAS, REPORTS, output_of, run

AWKWARD = [
    "[Δ, Ω_1, ϑ, λ_μ, αβ, r_max, x_, _x, a_b_c, größe, ж, x_1^2, Gamma^2]",
    r'"# $ % & _ { } ~ ^ \\ < > | é θ ∧ → 中"',
    "[[i*j/2 for i in 1..12] for j in 1..2]",
    "[[], [[]], [true, 1..n], Eq(x, 1), Le(x, 1)]",
    "approx([1e-9/3*x, -1e30/7], 3)",
    "factor((x^2 - 1)^2/(3y^3))",
    "roots(x^3 - 3x + 1)",
]
LONG = [
    "(x + y + 1)^8",
    "(x + y + 1)^40",
    "(x + 1)^90/(y - 1)^80",
    "sqrt((x + 3)^99 + 1) - 7^3000",
    "[(x + k)^9 for k in 1..40]",
    "[[(x + i)^j for i in 1..3] for j in 28..30]",
]


def compile_formulas(formulas: list[str], folder: Path) -> None:
    body = "\n".join(f"\\[{formula}\\]" for formula in formulas)
    start = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (folder / "all.tex").write_text(f"{start}\n{body}\n\\end{{document}}\n", encoding="utf-8")
    output_of(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"], "", folder)
    log = (folder / "all.log").read_text(errors="replace")
    assert "Missing character" not in log and "invalid in math mode" not in log
    assert (folder / "all.pdf").stat().st_size > 0


def test_formulas_compile(tmp_path: Path) -> None:
    inputs = [*FORMULAS, *AWKWARD, *LONG[:2]]
    formulas = run("\n".join(inputs), "latex").splitlines()
    assert run("\n".join(f"latex({value})" for value in inputs)).splitlines() == formulas
    compile_formulas(formulas, tmp_path)


def test_reports_compile(tmp_path: Path) -> None:
    formulas = run(REPORTS, "latex").split("\n\\begin{aligned}")
    assert len(formulas) > 5
    compile_formulas([formulas[0], *(r"\begin{aligned}" + rest for rest in formulas[1:])], tmp_path)


def test_summaries_for_notebooks_compile(client: BlockingKernelClient, tmp_path: Path) -> None:
    shown = outputs(client, "\n".join([*AWKWARD[2:], *LONG]))
    compile_formulas([output["data"]["text/latex"].strip("$") for output in shown], tmp_path)
