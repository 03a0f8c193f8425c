"""Time limits, Ctrl-C, threads and child processes."""

import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from kernel_client import ENDLESS

import equidist as eq

t, r = eq.symbols("t r")
PATIENCE = 120


def equation(radius: int) -> eq.Formula:
    """This is large enough for the pool of threads."""
    cubic = eq.curve([t, t**3 - radius], t)
    return eq.implicit(eq.bisector(eq.ellipse([0, 0], [radius, 1]), cubic))


def test_a_time_limit_stops_work_and_ends_with_its_block() -> None:
    with pytest.raises(eq.TimeLimitError), eq.time_limit(0.05), eq.time_limit(1000):
        eq.parse(ENDLESS)
    with pytest.raises(TimeoutError, match="time limit"), eq.time_limit(0.05):
        while True:
            t + 1
    assert eq.degree(t + 1) == 1
    with pytest.raises(eq.InvalidError), eq.time_limit(-1):
        pass


def test_a_time_limit_covers_the_minimal_polynomial_of_a_root() -> None:
    """Its digits need no factoring, and factoring at this degree takes many seconds."""
    root = eq.roots(t**6000 - t - 1)[1]
    assert 1 < float(root) < 1.001
    with pytest.raises(eq.TimeLimitError), eq.time_limit(0.05):
        eq.minpoly(root, t)


@pytest.mark.parametrize(
    "work",
    [
        f"eq.parse({ENDLESS!r})",
        # These have small arguments, and then long stretches without a checkpoint.
        "eq.exact(3) ** (3 * 10**7)",
        "eq.approx(eq.pi, 10**6)",
    ],
)
def test_ctrl_c_raises_and_the_package_goes_on(work: str) -> None:
    script = f"""
import equidist as eq, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    # The timer's thread runs only if the GIL is free.
    threading.Timer(0.2, print, ["working"], {{"flush": True}}).start()
    while True:
        {work}
except KeyboardInterrupt:
    print("stopped", eq.parse("1 + 1"))
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as own:
        try:
            assert own.stdout is not None and own.stdout.readline() == "working\n"
            own.send_signal(signal.SIGINT)
            assert own.communicate(timeout=PATIENCE)[0] == "stopped 2\n" and own.returncode == 0
        finally:
            own.kill()


def test_threads_share_values_and_not_assumptions() -> None:
    b = eq.bisector(eq.circle([0, 0], 1), eq.curve([t, t**2 - 2], t))
    all_have_assumed = threading.Barrier(4, timeout=PATIENCE)

    def work(sign: int) -> object:
        with eq.assume(sign * r > 0):
            all_have_assumed.wait()
            return eq.degree(eq.implicit(b)) * abs(r)

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(work, [1, -1, 1, -1])) == [10 * r, -10 * r] * 2


def test_a_thread_with_a_small_stack() -> None:
    recursive = "f(n) = if n == 0 then 0 else 1 + f(n - 1); f(400)"
    usual = threading.stack_size(1 << 17)
    try:
        with ThreadPoolExecutor(1) as thread:
            assert thread.submit(lambda: eq.Session().run(recursive) + 1).result() == 401
    finally:
        threading.stack_size(usual)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_child_processes(method: str) -> None:
    expected = [equation(2), equation(3)]
    with multiprocessing.get_context(method).Pool(2) as children:
        assert children.map_async(equation, [2, 3]).get(PATIENCE) == expected


def test_errors_come_back_from_a_child() -> None:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as child:
        assert isinstance(child.submit(eq.sqrt, -1).exception(PATIENCE), eq.NotRealError)


def test_endless_nesting_is_an_error() -> None:
    loop: list[object] = []
    loop.append(loop)
    with pytest.raises(RecursionError):
        eq.len(loop)
    with pytest.raises(eq.Error, match="nested too deeply"):
        eq.Session().run("f(n) = f(n + 1); f(0)")
