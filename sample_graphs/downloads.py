"""The SNAP graphs that the papers use, fetched on request into the user's cache folder."""

import http.client
import os
import ssl
import urllib.error
import urllib.request
from dataclasses import dataclass
from pathlib import Path

import platformdirs

from graphs import Graph, InputError, read
from graphs.formats.writing import write_whole
from graphs.runtime.work import report_progress

_SNAP = "https://snap.stanford.edu/data/"
_TIMEOUT_SECONDS = 20
_MAX_BYTES = 100_000_000

_EVOLUTION = (
    "Leskovec, Kleinberg and Faloutsos, Graph Evolution: Densification and Shrinking Diameters, "
    "ACM TKDD, 2007"
)
_MOBILITY = (
    "Cho, Myers and Leskovec, Friendship and Mobility: User Movement in Location-Based Social "
    "Networks, KDD, 2011"
)


@dataclass(frozen=True)
class Dataset:
    """The counts are those of the simple undirected graph. `size` is roughly the bytes to fetch."""

    title: str
    nodes: int
    edges: int
    size: int
    citation: str
    url: str
    weights: str = "none"
    other_names: tuple[str, ...] = ()  # under which SNAP also hands out its file


DATASETS = {
    "ca-GrQc": Dataset(
        "Co-authors in general relativity",
        nodes=5_242,
        edges=14_484,
        size=110_000,
        citation=_EVOLUTION,
        url=_SNAP + "ca-GrQc.txt.gz",
    ),
    "ca-HepPh": Dataset(
        "Co-authors in high-energy physics",
        nodes=12_008,
        edges=118_489,
        size=800_000,
        citation=_EVOLUTION,
        url=_SNAP + "ca-HepPh.txt.gz",
    ),
    "email-Enron": Dataset(
        "Email at Enron",
        nodes=36_692,
        edges=183_831,
        size=1_100_000,
        citation="Klimt and Yang, Introducing the Enron Corpus, CEAS, 2004",
        url=_SNAP + "email-Enron.txt.gz",
    ),
    "as20000102": Dataset(
        "The internet's autonomous systems on 2 January 2000",
        nodes=6_474,
        edges=12_572,
        size=90_000,
        citation="Leskovec, Kleinberg and Faloutsos, Graphs over Time: Densification Laws, "
        "Shrinking Diameters and Possible Explanations, KDD, 2005",
        url=_SNAP + "as20000102.txt.gz",
        other_names=("as20graph",),
    ),
    "Brightkite": Dataset(
        "Friends on Brightkite",
        nodes=58_228,
        edges=214_078,
        size=1_500_000,
        citation=_MOBILITY,
        url=_SNAP + "loc-brightkite_edges.txt.gz",
    ),
    "Gowalla": Dataset(
        "Friends on Gowalla",
        nodes=196_591,
        edges=950_327,
        size=6_400_000,
        citation=_MOBILITY,
        url=_SNAP + "loc-gowalla_edges.txt.gz",
    ),
    "CollegeMsg": Dataset(
        "Messages between students, with their times",
        nodes=1_899,
        edges=13_838,
        size=350_000,
        citation="Panzarasa, Opsahl and Carley, Patterns and Dynamics of Users' Behavior and "
        "Interaction: Network Analysis of an Online Community, JASIST, 2009",
        url=_SNAP + "CollegeMsg.txt.gz",
        weights="time",
    ),
}


def cached_path(name: str) -> Path | None:
    """Where the graph is, if it has been downloaded."""
    path = _place(name)
    return path if os.access(path, os.R_OK) else None


def download(name: str) -> Path:
    """Fetch the graph unless a sound copy is cached. Only a checked file reaches the cache."""
    path = _place(name)
    if cached_path(name) and _is_sound(name, path):
        return path
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"The cache folder {str(path.parent)!r} cannot be made: {error.strerror}. "
            "Set GRAPHSHED_CACHE_DIR to another."
        ) from None
    data = _fetch(name)
    try:
        _checked(name, data)
    except InputError as error:
        raise InputError(
            f"What arrived is not {name}, and was not kept. {error} Try again later."
        ) from None
    write_whole(path, data)
    return path


def load(name: str) -> Graph:
    """The graph from the cache. This never goes online."""
    if (path := cached_path(name)) is None:
        raise InputError(f"{name} has not been downloaded. Download it on the Data page.")
    try:
        return _checked(name, path)
    except InputError:
        raise InputError(f"The cached copy of {name} is damaged. Download it again.") from None


def _place(name: str) -> Path:
    if name not in DATASETS:
        raise InputError(f"There is no download called {name!r}. Use {', '.join(DATASETS)}.")
    folder = os.environ.get("GRAPHSHED_CACHE_DIR") or platformdirs.user_cache_dir("graphshed")
    return Path(folder).expanduser() / f"{name}.txt.gz"


def _checked(name: str, file: Path | bytes) -> Graph:
    dataset = DATASETS[name]
    graph = read(file, dataset.weights, name=name)
    if (graph.n, graph.m) != (dataset.nodes, dataset.edges):
        raise InputError(
            f"It has {graph.n:,} nodes and {graph.m:,} edges, where {dataset.nodes:,} and "
            f"{dataset.edges:,} are expected."
        )
    return graph


def _is_sound(name: str, path: Path) -> bool:
    try:
        _checked(name, path)
    except InputError:
        return False
    return True


def _fetch(name: str) -> bytes:
    dataset, task = DATASETS[name], f"Downloading {name}"
    report_progress(0.0, task)
    data = bytearray()
    with _opened(name) as response:
        stated = response.length
        while piece := _next_piece(name, response):
            data += piece
            if max(len(data), stated or 0) > _MAX_BYTES:
                raise InputError(f"The server sends far more than {name} holds. Try again later.")
            report_progress(len(data) / (stated or dataset.size), task)
    if stated and len(data) < stated:
        raise _cut_short(name)
    return bytes(data)


def _opened(name: str) -> http.client.HTTPResponse:
    url = DATASETS[name].url
    by_hand = f"or fetch {url} yourself and open that file"
    try:
        return urllib.request.urlopen(url, timeout=_TIMEOUT_SECONDS)
    except urllib.error.HTTPError as error:
        error.close()
        raise InputError(
            f"The server refused {name} with status {error.code}. Try again later, {by_hand}."
        ) from None
    except (OSError, http.client.HTTPException) as error:
        reason = getattr(error, "reason", error)
        if isinstance(reason, ssl.SSLCertVerificationError):
            raise InputError(
                f"The server of {name} answered, but its certificate could not be verified "
                f"({reason.verify_message}). Python may lack its root certificates: on a Mac, run "
                "Install Certificates.command in its folder. Behind a company's proxy, name the "
                f"proxy's certificate in SSL_CERT_FILE. Then try again, {by_hand}."
            ) from None
        raise InputError(
            f"{name} could not be downloaded ({reason}). You may be offline: check the "
            f"connection, {by_hand}."
        ) from None


def _next_piece(name: str, response: http.client.HTTPResponse) -> bytes:
    try:
        return response.read1(1 << 16)
    except (OSError, http.client.HTTPException):
        raise _cut_short(name) from None


def _cut_short(name: str) -> InputError:
    return InputError(f"The download of {name} was cut short, and nothing was kept. Try again.")
