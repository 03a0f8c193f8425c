"""Talking to a kernel through jupyter_client."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager

TIMEOUT = 120
ENDLESS = "sum([sum([i*j for j in 1..10^5]) for i in 1..10^6])"

Content = dict[str, Any]


@contextmanager
def connected(manager: KernelManager, folder: Path) -> Iterator[BlockingKernelClient]:
    """Starts a kernel that has `folder` for its work and its temporary files."""
    manager.start_kernel(cwd=str(folder), env=os.environ | {"TMPDIR": str(folder)})
    client = manager.blocking_client()
    client.start_channels()
    try:
        client.wait_for_ready(TIMEOUT)
        yield client
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def execute(
    client: BlockingKernelClient, code: str, **options: object
) -> tuple[Content, list[Content]]:
    """The reply to a cell, and its outputs, each with its `type`."""
    shown = []

    def keep(message: Content) -> None:
        if message["msg_type"] not in ("status", "execute_input"):
            shown.append(message["content"] | {"type": message["msg_type"]})

    reply = client.execute_interactive(code, output_hook=keep, timeout=TIMEOUT, **options)
    return reply["content"], shown


def outputs(client: BlockingKernelClient, code: str) -> list[Content]:
    reply, shown = execute(client, code)
    assert reply["status"] == "ok", reply
    return shown


def result(client: BlockingKernelClient, code: str, form: str = "text/plain") -> str:
    [output] = outputs(client, code)
    return str(output["data"][form])


def reply_to(client: BlockingKernelClient, request: str) -> Content:
    while True:
        reply = client.get_shell_msg(timeout=TIMEOUT)
        if reply["parent_header"]["msg_id"] == request:
            return dict(reply["content"])


def start_endless_cell(client: BlockingKernelClient) -> str:
    """Returns the request's id once the cell is running."""
    request = client.execute(f'print("started"); {ENDLESS}')
    while client.get_iopub_msg(timeout=TIMEOUT)["msg_type"] != "stream":
        pass
    return request
