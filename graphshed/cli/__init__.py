"""The `graphshed` command."""

import argparse
import os
import sys
from collections.abc import Sequence

__all__ = ["main"]


def main(argv: Sequence[str] | None = None) -> int:
    """Exit status: 0, or 2 for a refusal, or 130 after Ctrl-C."""
    try:
        words = list(sys.argv[1:] if argv is None else argv)
        if _only_serves(words):
            return 0
        from graphshed.cli.commands import run  # slow, so inside the Ctrl-C guard

        return run(words)
    except KeyboardInterrupt:
        print("\ngraphshed: stopped.", file=sys.stderr, flush=True)
        os._exit(130)  # files are cleaned up by now; a normal exit would wait for worker threads


def _only_serves(words: list[str]) -> bool:
    """Opens the app without loading the algorithms first. Anything else is left to `run`."""
    from graphshed.server import launch
    from graphshed.ui.internals import load_server

    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False, exit_on_error=False)
    launch.add_serving(parser)
    try:
        given, rest = parser.parse_known_args(words)
        port = None if rest else launch.free_port(given.host, given.port)
    except (argparse.ArgumentError, ValueError):
        return False
    if port is not None:
        launch.serve(None, given.host, port, not given.no_browser, load_server)
    return port is not None
