"""What the wheel brings besides functions, and the manual against it."""

import doctest
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from kernel_client import connected, outputs
from program import REPOSITORY, output_of

import equidist as eq

COMMAND = str(Path(sys.executable).with_name("equidist"))


def test_the_package_is_the_installed_one() -> None:
    assert Path(eq.__file__).is_relative_to(sys.prefix)


def test_the_command() -> None:
    assert output_of([COMMAND, "--version"]) == f"equidist {eq.__version__}\n"
    assert output_of([COMMAND], "factor(x^2 - 1)") == "(x - 1)*(x + 1)\n"
    assert "check passed" in output_of([COMMAND, str(REPOSITORY / "examples/circle-parabola.eqd")])
    for arguments, status in [(["-e", "1/0"], 1), (["--nonsense"], 2)]:
        done = subprocess.run([COMMAND, *arguments], capture_output=True, check=False)
        assert done.returncode == status and done.stderr.startswith(b"error")


@pytest.mark.parametrize("is_registered_by_hand", [False, True])
def test_the_kernel(is_registered_by_hand: bool, tmp_path: Path) -> None:
    if is_registered_by_hand:
        output_of([COMMAND, "kernel", "install", "--prefix", "."])
    kernels = Path(tmp_path if is_registered_by_hand else sys.prefix, "share/jupyter/kernels")
    assert json.loads((kernels / "equidist/kernel.json").read_text())["language"] == "equidist"
    specifications = KernelSpecManager(kernel_dirs=[str(kernels)])
    manager = KernelManager(kernel_name="equidist", kernel_spec_manager=specifications)
    with connected(manager, tmp_path) as client:
        assert outputs(client, "6*7")[0]["data"]["text/plain"] == "42"


def test_the_stubs_agree_with_the_package() -> None:
    output_of([sys.executable, "-m", "mypy.stubtest", "equidist._engine", "equidist._functions"])


def test_mypy_checks_calls() -> None:
    lines = ["import equidist as eq", "eq.sum([eq.circle([0, 0], 1)])", "eq.circle([0, 0])"]
    lines += ["eq.torus(2, 1, centre=[0, 0, 0])", "eq.sqrt(1j)", "eq.bisectors(1, 2)"]
    command = [sys.executable, "-m", "mypy", "--strict", "-c", "\n".join(lines)]
    report = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    assert re.findall(r":(\d+): error", report) == ["3", "4", "5", "6"], report


def test_the_example() -> None:
    output = output_of([sys.executable, str(REPOSITORY / "examples/circle_parabola.py")])
    assert "degree 10" in output and "3.232" in output


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_transcripts_of_the_manual(page: str) -> None:
    text = (REPOSITORY / page).read_text(encoding="utf-8")
    blocks = re.findall(r"^```pycon\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    transcript = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(transcript)
    assert attempted and not failed


def test_the_examples_in_docstrings() -> None:
    for module in (eq, sys.modules["equidist._session"]):
        assert doctest.testmod(module, extraglobs={"Session": eq.Session}).failed == 0
