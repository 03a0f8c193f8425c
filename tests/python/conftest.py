"""Kernels for the tests, registered in a temporary folder."""

from collections.abc import Iterator

import pytest
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager
from kernel_client import connected
from program import BINARY, output_of


@pytest.fixture(scope="session")
def registered(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_DATA_DIR", str(tmp_path_factory.mktemp("jupyter")))
        patch.setenv("JUPYTER_PREFER_ENV_PATH", "0")
        output_of([BINARY, "kernel", "install"])
        yield


@pytest.fixture
def manager(registered: None) -> KernelManager:
    return KernelManager(kernel_name="equidist")


@pytest.fixture
def client(
    manager: KernelManager, tmp_path_factory: pytest.TempPathFactory
) -> Iterator[BlockingKernelClient]:
    with connected(manager, tmp_path_factory.mktemp("kernel")) as client:
        yield client
