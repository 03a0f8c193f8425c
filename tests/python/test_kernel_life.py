"""Registering, starting, interrupting and stopping a kernel, and who may talk to it."""

import json
import signal
import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pytest
import zmq
from jupyter_client.blocking.client import BlockingKernelClient as Client
from jupyter_client.connect import write_connection_file
from jupyter_client.manager import KernelManager
from jupyter_client.session import Session
from kernel_client import (
    ENDLESS,
    TIMEOUT,
    connected,
    execute,
    outputs,
    reply_to,
    result,
    start_endless_cell,
)
from program import BINARY, output_of


@contextmanager
def peer(kind: int, port: int, identity: bytes = b"") -> Iterator[zmq.Socket[bytes]]:
    with zmq.Context() as context, context.socket(kind) as connection:
        connection.linger, connection.rcvtimeo = 0, 1000 * TIMEOUT
        if identity:
            connection.identity = identity
        connection.connect(f"tcp://127.0.0.1:{port}")
        yield connection


@pytest.mark.parametrize("by_signal", [False, True])
def test_an_interrupt_keeps_the_session(
    manager: KernelManager, client: Client, by_signal: bool
) -> None:
    outputs(client, "a = 42")
    request = start_endless_cell(client)
    if by_signal:
        manager.signal_kernel(signal.SIGINT)
    else:
        manager.interrupt_kernel()
    assert reply_to(client, request)["evalue"] == "interrupted"
    assert result(client, "a") == "42"


def test_an_error_aborts_the_cells_behind_it(manager: KernelManager, client: Client) -> None:
    start_endless_cell(client)
    queued = client.execute("a = 1")
    manager.interrupt_kernel()
    reply = reply_to(client, queued)
    assert (reply["status"], reply["ename"]) == ("error", "aborted")
    client.execute("1/0", stop_on_error=False)
    assert result(client, "a") == "a"


def test_the_heart_beats_and_a_shutdown_works_during_a_cell(
    manager: KernelManager, client: Client
) -> None:
    start_endless_cell(client)
    with peer(zmq.REQ, manager.hb_port) as heart:
        heart.send(b"ping")
        assert heart.recv() == b"ping"
    client.shutdown()
    assert client.get_control_msg(timeout=TIMEOUT)["content"] == {"status": "ok", "restart": False}
    assert manager.provisioner.process.wait(TIMEOUT) == 0


def test_a_restart_gives_a_new_session(manager: KernelManager, client: Client) -> None:
    outputs(client, "a = 1")
    manager.restart_kernel()
    client.wait_for_ready(TIMEOUT)
    assert result(client, "a") == "a"


def test_only_fresh_messages_with_the_key_are_obeyed(
    manager: KernelManager, client: Client
) -> None:
    def cell(key: bytes, code: str) -> list[bytes]:
        session = Session(key=key)
        return session.serialize(session.msg("execute_request", {"code": code}))

    outputs(client, "n = 0")
    genuine = cell(manager.session.key, "n = n + 1")
    ignored = [cell(b"wrong", "n = n + 10"), cell(b"", "n = n + 100"), genuine, [b"junk"]]
    with peer(zmq.DEALER, manager.shell_port) as shell:
        for frames in [genuine, *ignored, cell(manager.session.key, "m = n")]:
            shell.send_multipart(frames)
        counts = [json.loads(shell.recv_multipart()[-1])["execution_count"] for _ in range(2)]
    assert (counts, result(client, "m")) == ([2, 3], "1")


def test_a_connection_that_is_not_zeromq_does_no_harm(
    manager: KernelManager, client: Client
) -> None:
    with socket.create_connection(("127.0.0.1", manager.shell_port)) as stray:
        stray.sendall(b"GET / HTTP/1.1\r\n" * 9)
        assert result(client, "1 + 1") == "2"


def test_a_second_client_shares_the_session(manager: KernelManager, client: Client) -> None:
    second = manager.blocking_client()
    second.session = Session(key=manager.session.key)
    second.start_channels()
    second.wait_for_ready(TIMEOUT)
    outputs(second, "a = 7")
    second.stop_channels()
    assert result(client, "a") == "7"


def test_the_transport_can_be_files(manager: KernelManager, tmp_path: Path) -> None:
    manager.transport, manager.ip = "ipc", str(tmp_path / "k")
    with connected(manager, tmp_path) as client:
        assert result(client, "2^10") == "1024"


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_without_an_address_it_listens_on_loopback_only(tmp_path: Path) -> None:
    file, settings = write_connection_file(str(tmp_path / "k.json"), ip="127.0.0.1", key=b"k")
    Path(file).write_text(json.dumps({k: v for k, v in settings.items() if k != "ip"}))
    ports = {f"{value:04X}" for name, value in settings.items() if name.endswith("_port")}
    with subprocess.Popen([BINARY, "kernel", "start", file]) as kernel:
        try:
            with peer(zmq.REQ, settings["hb_port"]) as heart:
                heart.send(b"ping")
                heart.recv()
            rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()[1:]]
        finally:
            kernel.kill()
    listening = [row[1].split(":") for row in rows if row[3] == "0A"]
    assert [address for address, port in listening if port in ports] == ["0100007F"] * 5


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{", "no connection file"),
        ("{}", "`key`"),
        ('{"key": "k"}', "shell_port"),
        ('{"key": "k", "signature_scheme": "hmac-md5"}', "hmac-sha256"),
        ('{"key": "k", "shell_port": 1, "transport": "udp"}', "transport"),
    ],
)
def test_a_wrong_connection_file_is_explained(text: str, cause: str, tmp_path: Path) -> None:
    (tmp_path / "k.json").write_text(text)
    command = [BINARY, "kernel", "start", "k.json"]
    done = subprocess.run(
        command, check=False, cwd=tmp_path, capture_output=True, text=True, timeout=TIMEOUT
    )
    assert done.returncode == 2 and cause in done.stderr


def test_a_registration_can_carry_a_time_limit_and_be_taken_back(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    output_of([BINARY, "kernel", "install", "--prefix", str(tmp_path), "--timeout", "0.5"])
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "share" / "jupyter"))
    with connected(KernelManager(kernel_name="equidist"), tmp_path) as client:
        assert "time limit" in execute(client, ENDLESS)[0]["evalue"]
    output_of([BINARY, "kernel", "uninstall", "--prefix", str(tmp_path)])
    assert not list((tmp_path / "share" / "jupyter" / "kernels").iterdir())


def test_jupyter_run_runs_a_script(registered: None, tmp_path: Path) -> None:
    (tmp_path / "one.eqd").write_text("print(6*7)")
    command = [sys.executable, "-m", "jupyter_client.runapp", "--kernel", "equidist", "one.eqd"]
    assert output_of(command, "", tmp_path).strip() == "42"


def test_a_lone_surrogate_gets_a_reply(client: Client) -> None:
    client.session.pack = lambda content: json.dumps(content, default=str).encode()
    assert result(client, '"\ud83d 😀 \\\\ud83d"') == '"\ufffd 😀 \\\\ud83d"'


def test_heartbeats_of_zeromq_are_answered(manager: KernelManager, client: Client) -> None:
    greeting = b"\xff" + bytes(8) + b"\x7f\x03\x01NULL".ljust(55, b"\0")
    ready = b"\x05READY\x0bSocket-Type\0\0\0\x06DEALER"
    with socket.create_connection(("127.0.0.1", manager.shell_port), TIMEOUT) as connection:
        connection.sendall(greeting + bytes([4, len(ready)]) + ready + b"\x04\x09\x04PING\0\0hi")
        answer = connection.makefile("rb").read(64 + 2 + len(ready) + 9)
    assert answer.endswith(b"\x04\x07\x04PONGhi")


def test_a_client_that_comes_back_gets_its_reply(manager: KernelManager, client: Client) -> None:
    session = Session(key=manager.session.key)
    with peer(zmq.DEALER, manager.shell_port, b"me") as shell:
        request = session.send(shell, "execute_request", {"code": f'print("started"); {ENDLESS}'})
        while client.get_iopub_msg(timeout=TIMEOUT)["msg_type"] != "stream":
            pass
    with peer(zmq.DEALER, manager.shell_port, b"me") as shell:
        manager.interrupt_kernel()
        reply = session.recv(shell, mode=0)[1]
    assert request and reply and reply["parent_header"]["msg_id"] == request["msg_id"]


def test_a_request_for_help_is_complete(client: Client) -> None:
    assert reply_to(client, client.is_complete("gcd?"))["status"] == "complete"


def test_sys_prefix_is_the_active_environment(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("VIRTUAL_ENV", str(tmp_path))
    output_of([BINARY, "kernel", "install", "--sys-prefix"])
    assert (tmp_path / "share/jupyter/kernels/equidist/kernel.json").is_file()
