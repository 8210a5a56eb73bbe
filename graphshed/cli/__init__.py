"""The `graphshed` command."""

import os
import sys
from collections.abc import Sequence

__all__ = ["main"]


def main(argv: Sequence[str] | None = None) -> int:
    """Exit status: 0, or 2 for a refusal, or 130 after Ctrl-C."""
    try:
        from graphshed.cli.commands import run  # slow, so inside the Ctrl-C guard

        return run(list(sys.argv[1:] if argv is None else argv))
    except KeyboardInterrupt:
        print("\ngraphshed: stopped.", file=sys.stderr, flush=True)
        os._exit(130)  # files are cleaned up by now; a normal exit would wait for worker threads
