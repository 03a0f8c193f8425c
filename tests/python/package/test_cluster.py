"""The Dask example, on a cluster that the test starts on 127.0.0.1."""

import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from distributed import Client, LocalCluster, WorkerPlugin
from program import REPOSITORY

import equidist as eq

SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40"><rect width="30" height="{}"/></svg>'


class KillOnce(WorkerPlugin):
    """Kills the first worker to start its second job. The file `mark` says that this was done."""

    def __init__(self, mark: Path) -> None:
        self.mark, self.started = mark, 0

    def transition(self, key: object, start: str, finish: str, **details: object) -> None:
        self.started += finish == "executing"
        if self.started == 2:
            with suppress(FileExistsError):
                self.mark.touch(exist_ok=False)
                os.kill(os.getpid(), signal.SIGKILL)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Client]:
    local = LocalCluster(
        host="127.0.0.1",
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        n_workers=2,
        threads_per_worker=1,
        local_directory=str(tmp_path_factory.mktemp("dask")),
    )
    with local, Client(local) as client:
        yield client


def example(*arguments: str) -> tuple[int, str]:
    command = [sys.executable, str(REPOSITORY / "examples" / "cluster.py"), *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False, timeout=600)
    return done.returncode, done.stderr


def test_values_travel(cluster: Client) -> None:
    b = cluster.submit(eq.bisector, [0, 1], eq.line([0, -1], [1, -1]))
    assert cluster.submit(eq.implicit, b).result() == eq.parse("x^2 - 4*y")
    assert b.result().is_rational


def test_axes_survive_a_bad_file_and_a_killed_worker(cluster: Client, tmp_path: Path) -> None:
    Path("in").mkdir()
    for height in range(2, 10):
        Path(f"in/{height}.svg").write_text(SVG.format(height))
    Path("in/5.svg").write_text(SVG[:70])
    cluster.register_plugin(KillOnce(tmp_path / "killed"), name="kill")
    command = ["axes", "in", "out", "--address", cluster.scheduler.address]
    status, report = example(*command)
    cluster.unregister_worker_plugin("kill")
    assert Path("killed").exists()
    assert status == 1 and "5.svg: FAILED" in report and "[8/8]" in report, report
    assert "7 done, 1 failed" in report

    Path("in/5.svg").write_text(SVG.format(5))
    status, report = example(*command)
    assert status == 0 and "7 of 8 were done before" in report and "[1/1] 5.svg: done" in report
    for height in range(2, 10):
        rows = np.genfromtxt(f"out/{height}.svg.csv", delimiter=",", names=True)
        assert rows["r"].max() == pytest.approx(height / 2)


def test_a_sweep_on_a_cluster_of_its_own() -> None:
    status, report = example("sweep", "out", "--steps", "2")
    assert status == 0 and "2 done" in report, report
    t = eq.symbols("t")
    b = eq.bisector(eq.circle([0, 0], Fraction(3, 2)), eq.curve([t, t**2 - 2], t))
    assert pickle.loads(Path("out/radius-3-over-2.pickle").read_bytes()) == eq.implicit(b)
    assert example("sweep", "out", "--steps", "2") == (0, "2 of 2 were done before\n")
