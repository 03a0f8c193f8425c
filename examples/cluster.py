"""Many jobs on a Dask cluster: the medial axes of a folder of drawings, or a sweep of bisectors.

    pip install distributed
    python examples/cluster.py axes drawings/ axes/ --prune 0.01
    python examples/cluster.py sweep equations/ --steps 50 --address tcp://scheduler:8786

Without an address it starts a cluster on this machine. Workers need equidist, but no shared folder.
Each result is a file, and a second run does only the jobs that have none yet.
"""

import argparse
import pickle
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import islice
from pathlib import Path

from distributed import Client, Future, LocalCluster, as_completed

import equidist as eq

# So many jobs are under way at once, so that a large folder is not read into memory whole.
WINDOW = 256
NO_DASHBOARD = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}


@dataclass
class Job:
    name: str
    result: Path
    prepare: Callable[[], Callable[[], bytes]]
    """Runs here, and gives what a worker then calls for the contents of the result."""


def axis_table(name: str, drawing: bytes, prune: Fraction) -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        source, table = Path(scratch, name), Path(scratch, "axis.csv")
        source.write_bytes(drawing)
        eq.export(table, eq.medial_axis(eq.read_outline(source), prune=prune))
        return table.read_bytes()


def axis_jobs(options: argparse.Namespace) -> Iterator[Job]:
    def prepare(path: Path) -> Callable[[], bytes]:
        return partial(axis_table, path.name, path.read_bytes(), options.prune)

    for path in sorted(options.drawings.iterdir()):
        if path.suffix.lower() in (".svg", ".dxf"):
            yield Job(path.name, options.results / f"{path.name}.csv", partial(prepare, path))


def pickled_equation(first: eq.Object, second: eq.Object) -> bytes:
    return pickle.dumps(eq.implicit(eq.bisector(first, second)))


def sweep_jobs(options: argparse.Namespace) -> Iterator[Job]:
    """A parabola against circles of growing radius. Shapes go to the workers as they are."""
    t = eq.symbols("t")
    parabola = eq.curve([t, t**2 - 2], t)

    def prepare(radius: Fraction) -> Callable[[], bytes]:
        return partial(pickled_equation, eq.circle([0, 0], radius), parabola)

    for step in range(1, options.steps + 1):
        radius = options.radius * Fraction(step, options.steps)
        result = options.results / f"radius-{radius.numerator}-over-{radius.denominator}.pickle"
        yield Job(f"radius {radius}", result, partial(prepare, radius))


def within(seconds: float, work: Callable[[], bytes]) -> bytes:
    with eq.time_limit(seconds):
        return work()


def save(path: Path, contents: bytes) -> None:
    """A run that is stopped must leave no half of a file, which would count as done."""
    draft = path.with_name(path.name + ".part")
    draft.write_bytes(contents)
    draft.replace(path)


def run(client: Client, jobs: list[Job], seconds: float) -> int:
    """Does the jobs, and gives the number of failures. Dask repeats those of a worker that dies."""
    waiting, finished = iter(jobs), as_completed()
    running: dict[Future[bytes], Job] = {}
    outcomes: list[bool] = []

    def report(job: Job, error: Exception | None) -> None:
        outcomes.append(error is None)
        outcome = "done" if error is None else f"FAILED: {error}"
        print(f"[{len(outcomes)}/{len(jobs)}] {job.name}: {outcome}", file=sys.stderr, flush=True)

    while len(outcomes) < len(jobs):
        for job in islice(waiting, WINDOW - len(running)):
            try:
                future = client.submit(within, seconds, job.prepare(), pure=False)
            except OSError as error:
                report(job, error)
            else:
                running[future] = job
                finished.add(future)
        if running:
            future = next(finished)
            job = running.pop(future)
            try:
                save(job.result, future.result())
            except Exception as error:  # noqa: BLE001 (one job must not cost the others)
                report(job, error)
            else:
                report(job, None)
    return outcomes.count(False)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    commands = parser.add_subparsers(required=True)
    axes = commands.add_parser("axes", help="the medial axis of each SVG and DXF file, as CSV")
    axes.add_argument("drawings", type=Path, help="a folder")
    axes.add_argument("--prune", type=Fraction, default=Fraction(0))
    axes.set_defaults(jobs=axis_jobs)
    sweep = commands.add_parser("sweep", help="equations of bisectors, as pickles")
    sweep.add_argument("--radius", type=Fraction, default=Fraction(3), help="the largest one")
    sweep.add_argument("--steps", type=int, default=24)
    sweep.set_defaults(jobs=sweep_jobs)
    for command in (axes, sweep):
        command.add_argument("results", type=Path, help="a folder")
        command.add_argument("--address", help="of a scheduler; by default a local one is started")
        command.add_argument("--seconds", type=float, default=600, help="the limit for one job")
    return parser.parse_args()


def main() -> int:
    options = arguments()
    try:
        jobs = list(options.jobs(options))
        options.results.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        sys.exit(f"error: {error}")
    open_jobs = [job for job in jobs if not job.result.exists()]
    print(f"{len(jobs) - len(open_jobs)} of {len(jobs)} were done before", file=sys.stderr)
    if not open_jobs:
        return 0
    with ExitStack() as stack:
        cluster = options.address or stack.enter_context(
            LocalCluster(host="127.0.0.1", threads_per_worker=1, scheduler_kwargs=NO_DASHBOARD)
        )
        failures = run(stack.enter_context(Client(cluster)), open_jobs, options.seconds)
    print(f"{len(open_jobs) - failures} done, {failures} failed", file=sys.stderr)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
