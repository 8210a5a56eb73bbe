"""Start the app's server."""

import argparse
import ctypes
import errno
import gc
import json
import os
import platform
import re
import socket
import threading
import tomllib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from graphshed.server import warm_up

# The rest of GraphShed takes a second to import, and does so while the browser starts.
if TYPE_CHECKING:
    from graphshed.sources.source import Source

Server = Callable[[Path, list[str]], None]  # runs a script with flags

_OPENING = "GRAPHSHED_OPENING"  # carries the command line's choice of graph to the server
_USUAL_PORTS = range(8501, 8601)
_FORBIDDEN = "needs a permission that you do not have"
# The errors after which another port may do. Windows reserves whole ranges of ports for Hyper-V.
_PORT_TROUBLES: dict[int | None, str] = {
    errno.EADDRINUSE: "is in use",
    errno.EACCES: _FORBIDDEN,
    errno.EPERM: _FORBIDDEN,
    10013: _FORBIDDEN,  # WSAEACCES, which only Windows has a name for
}
_M_ARENA_MAX = -8  # from malloc.h


def site() -> Path:
    """The folder with app.py: inside this package when installed, else the checkout."""
    packaged = Path(__file__).parents[1] / "site"
    return packaged if packaged.is_dir() else Path(__file__).parents[2]


def serve(
    source: "Source | None",
    host: str,
    port: int | None,
    browser: bool,
    load_server: Callable[[], Server],
) -> None:
    """Run the app until it is interrupted. `load_server` imports Streamlit, which is slow."""
    port = free_port(host, port)
    if source is not None:
        paths = {
            name: str(f.contents)
            for name, f in (("file", source.file), ("nodes", source.nodes))
            if f
        }
        os.environ[_OPENING] = json.dumps(vars(source) | paths | {"filters": vars(source.filters)})
    _share_one_heap()
    gc.disable()  # until the warm-up ends: imports make many objects, and nearly all of them stay
    run = load_server()
    threading.Timer(0.15, warm_up.begin).start()  # once the port is open
    print(_greeting(host, port), flush=True)
    run(site() / "app.py", streamlit_flags(host, port, browser))


def streamlit_flags(host: str, port: int, browser: bool) -> list[str]:
    """The command line beats the environment, which beats config.toml."""
    usual = _flat(tomllib.loads((site() / ".streamlit/config.toml").read_text("utf-8")))
    settings = {name: value for name, value in usual if _variable(name) not in os.environ}
    settings |= {"server.address": host, "server.port": port}
    settings |= {} if browser else {"server.headless": True}
    return [f"--{name}={value}" for name, value in settings.items()]


def _greeting(host: str, port: int) -> str:
    scheme = "https" if os.environ.get(_variable("server.sslCertFile")) else "http"
    path = os.environ.get(_variable("server.baseUrlPath"), "").strip("/")

    def address(name: str) -> str:
        return f"{scheme}://{f'[{name}]' if ':' in name else name}:{port}/{path}"

    where = address(host)
    if host in ("0.0.0.0", "::"):
        where = f"{address('localhost')}, and for other machines at {address(socket.gethostname())}"
    return f"GraphShed is at {where}\nPress Ctrl-C to stop it."


def opening_source() -> "Source":
    """What a visitor sees first."""
    from graphshed.sources.filters import Filters
    from graphshed.sources.source import DEFAULT_SAMPLE, File, Source

    if not (text := os.environ.get(_OPENING)):
        return Source(DEFAULT_SAMPLE)
    fields = json.loads(text)
    fields |= {name: File.at(Path(fields[name])) for name in ("file", "nodes") if fields[name]}
    filters = fields["filters"]
    fields["filters"] = Filters(**filters | {k: tuple(filters[k]) for k in ("edges", "nodes")})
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


def free_port(host: str, asked: int | None) -> int:
    """The port asked for, by --port or else the environment; or else the first free one."""
    if asked is None and (text := os.environ.get(variable := _variable("server.port"))):
        if not text.isdecimal():
            raise _refusal(f"{variable} is {text!r}, which is no port. Choose one with --port.")
        asked = int(text)
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in _USUAL_PORTS if asked is None else [asked]:
        try:
            with socket.create_server((host, port), family=family) as probe:
                return probe.getsockname()[1]
        except (OSError, OverflowError) as error:
            if (trouble := _PORT_TROUBLES.get(getattr(error, "errno", None))) is None:
                raise _refusal(
                    f"Cannot listen on {host}: {error}. Check --host and --port."
                ) from None
    if asked is None:
        raise _refusal(
            f"No port from {_USUAL_PORTS[0]} to {_USUAL_PORTS[-1]} is free for you to use. "
            "Choose another with --port."
        )
    raise _refusal(f"Port {asked} {trouble}. Choose another with --port.")


def _refusal(cause: str) -> Exception:
    from graphs import InputError

    return InputError(cause)


def add_serving(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, metavar="N", help="default: 8501 or the next free")
    parser.add_argument("--host", default="localhost", help="0.0.0.0 lets other machines in")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
