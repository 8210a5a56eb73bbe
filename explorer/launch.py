"""Start the app's server."""

import ctypes
import errno
import importlib
import json
import os
import platform
import re
import socket
import threading
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from explorer.source import DEFAULT_SAMPLE, File, Source
from explorer.warm_up import warm_up
from graphs import InputError

_OPENING = "GRAPHSHED_OPENING"  # carries the command line's choice of graph to the server
_M_ARENA_MAX = -8  # from malloc.h


def site() -> Path:
    """The folder with app.py: inside this package when installed, else the checkout."""
    packaged = Path(__file__).with_name("site")
    return packaged if packaged.is_dir() else Path(__file__).parents[1]


def serve(source: Source | None, host: str, port: int | None, browser: bool) -> None:
    """Run the app until it is interrupted."""
    _check_address(host, port)
    settings = dict(_flat(tomllib.loads((site() / ".streamlit/config.toml").read_text("utf-8"))))
    settings |= {"server.address": host, "server.port": port}
    settings |= {"server.headless": True} if not browser else {}
    flags = [
        f"--{name}={value}"
        for name, value in settings.items()
        if value is not None and (name == "server.address" or _variable(name) not in os.environ)
    ]
    if source is not None:
        paths = {name: str(f.contents) for name, f in vars(source).items() if isinstance(f, File)}
        os.environ[_OPENING] = json.dumps(vars(source) | paths)
    _share_one_heap()
    server = importlib.import_module("streamlit.web.cli")
    threading.Timer(0.15, warm_up).start()  # once the port is open
    server.main(["run", str(site() / "app.py"), *flags], prog_name="streamlit")


def opening_source() -> Source:
    """What a visitor sees first."""
    if not (text := os.environ.get(_OPENING)):
        return Source(DEFAULT_SAMPLE)
    fields = json.loads(text)
    fields |= {name: File.at(Path(fields[name])) for name in ("file", "nodes") if fields[name]}
    return Source(**fields | {"options": tuple(map(tuple, fields["options"]))})


def _share_one_heap() -> None:
    """glibc gives threads heaps of their own, and each keeps the most that it ever held.

    Every update of a page is a new thread, so the server would grow until all had seen its
    largest job. Python allocates under one lock anyway.
    """
    if platform.libc_ver()[0] == "glibc" and "MALLOC_ARENA_MAX" not in os.environ:
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def _flat(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def _variable(setting: str) -> str:
    """The environment variable by which Streamlit takes a setting."""
    return "STREAMLIT_" + re.sub(r"(?<=[a-z])(?=[A-Z])|\.", "_", setting).upper()


def _check_address(host: str, port: int | None) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port or 0), family=family).close()
    except (OSError, OverflowError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise InputError(f"Port {port} is in use. Choose another with --port.") from None
        raise InputError(f"Cannot listen on {host}: {error}. Check --host and --port.") from None
