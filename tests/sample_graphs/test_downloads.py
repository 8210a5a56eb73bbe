import dataclasses
import gzip
import socketserver
import ssl
import threading
import urllib.error

import pytest

from graphs import InputError
from graphs.runtime import work
from sample_graphs import downloads

BODY = gzip.compress(b"# Nodes: 3 Edges: 2\n1\t2\n2\t3\n", mtime=0)  # it is part of test ids


def reply(body, status=200, length=None):
    return f"HTTP/1.0 {status} x\r\nContent-Length: {length or len(body)}\r\n\r\n".encode() + body


@pytest.fixture
def server(monkeypatch, tmp_path):
    """A loopback server that stands in for the only dataset, "tiny"."""

    class Handler(socketserver.StreamRequestHandler):
        def handle(self):
            while self.rfile.readline().strip():
                pass
            self.server.requests += 1
            self.wfile.write(self.server.reply)

    with socketserver.TCPServer(("127.0.0.1", 0), Handler) as running:
        running.requests, running.reply = 0, reply(BODY)
        url = f"http://127.0.0.1:{running.server_address[1]}/tiny.txt.gz"
        tiny = dataclasses.replace(downloads.DATASETS["ca-GrQc"], nodes=3, edges=2, url=url)
        monkeypatch.setattr(downloads, "DATASETS", {"tiny": tiny})
        monkeypatch.setenv("GRAPHSHED_CACHE_DIR", str(tmp_path))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        yield running
        running.shutdown()


def test_a_graph_is_fetched_once_and_only_on_request(server):
    assert downloads.cached_path("tiny") is None
    with pytest.raises(InputError, match="not been downloaded"):
        downloads.load("tiny")
    reports = []
    with work.watching(lambda *report: reports.append(report)):
        path = downloads.download("tiny")
    assert (1.0, "Downloading tiny") in reports
    assert downloads.download("tiny") == downloads.cached_path("tiny") == path
    assert (downloads.load("tiny").labels, server.requests) == (("1", "2", "3"), 1)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (reply(BODY[:20], length=len(BODY)), "cut short"),
        (reply(b"x", status=404), "status 404"),
        (reply(b"<html>Sign in</html>"), "web page"),
        (reply(b"1 2\n"), "2 nodes and 1 edges, where 3 and 2"),
        (reply(BODY, length=10**12), "far more"),
        (b"", "offline"),
    ],
)
def test_a_failed_download_says_why_and_leaves_nothing(server, tmp_path, answer, message):
    server.reply = answer
    with pytest.raises(InputError, match=message):
        downloads.download("tiny")
    assert not list(tmp_path.iterdir())


def test_a_cancelled_download_leaves_nothing(server, tmp_path):
    def cancel(fraction, task):
        if fraction > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), work.watching(cancel):
        downloads.download("tiny")
    assert not list(tmp_path.iterdir())


def test_a_damaged_copy_is_fetched_again(server):
    downloads.download("tiny").write_bytes(BODY[:20])
    with pytest.raises(InputError, match="damaged"):
        downloads.load("tiny")
    assert downloads.download("tiny").read_bytes() == BODY


@pytest.mark.parametrize(
    ("name", "copy"),
    [
        ("ca-GrQc", "snap/ca-GrQc.txt"),
        ("ca-HepPh", "snap/ca-HepPh.txt"),
        ("email-Enron", "snap/email-Enron.txt"),
        ("as20000102", "snap/as20graph.txt"),
        ("Brightkite", "snap/out.loc-brightkite_edges"),
        ("CollegeMsg", "temporal/CollegeMsg.txt"),
    ],
)
def test_copies_of_the_real_graphs_pass_the_check(name, copy, data_file, tmp_path, monkeypatch):
    monkeypatch.setenv("GRAPHSHED_CACHE_DIR", str(tmp_path))
    (tmp_path / f"{name}.txt.gz").write_bytes(gzip.compress(data_file(copy).read_bytes(), 1))
    assert downloads.load(name).meaning == downloads.DATASETS[name].weights


def test_a_certificate_failure_is_not_called_being_offline(server, monkeypatch):
    def refuse(*_, **__):
        failure = ssl.SSLCertVerificationError()
        failure.verify_message = "self-signed certificate"
        raise urllib.error.URLError(failure)

    monkeypatch.setattr(downloads.urllib.request, "urlopen", refuse)
    with pytest.raises(InputError, match=r"could not be verified \(self-signed") as refusal:
        downloads.download("tiny")
    assert "offline" not in str(refusal.value)
