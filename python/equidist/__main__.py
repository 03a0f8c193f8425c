"""The `equidist` command, which is also the Jupyter kernel."""

import signal
import sys

from . import _engine


def main() -> int:
    # Python's own handler would only take note of Ctrl-C.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _engine.command(["equidist", *sys.argv[1:]], [sys.executable, "-m", "equidist"])


if __name__ == "__main__":
    sys.exit(main())
