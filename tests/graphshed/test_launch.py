import errno
import logging
import re
import socket
import sys
from importlib.resources import files
from pathlib import Path
from types import SimpleNamespace

import pytest
import streamlit

from benchmarks.driving import serving
from graphshed.cli import main
from graphshed.server import launch
from graphshed.ui import internals


def test_a_port_in_use_is_refused(capsys):
    with socket.create_server(("localhost", 0)) as taken:
        assert main(["--port", str(taken.getsockname()[1])]) == 2
    assert "is in use" in capsys.readouterr().err


def test_the_port_flag_beats_the_environment_and_the_address_is_printed():
    with (
        socket.create_server(("localhost", 0)) as taken,
        serving(STREAMLIT_SERVER_PORT=str(taken.getsockname()[1])) as server,
    ):
        assert f"GraphShed is at http://localhost:{server.port}/" in server.log.read_text()


def test_without_a_port_the_environment_decides_and_then_the_first_free_one(monkeypatch):
    with socket.create_server(("localhost", 0)) as taken:
        port = taken.getsockname()[1]
        monkeypatch.delenv("STREAMLIT_SERVER_PORT", raising=False)
        monkeypatch.setattr(launch, "_USUAL_PORTS", [port, 0])
        assert launch.free_port("localhost", None) not in (port, 0)
    monkeypatch.setenv("STREAMLIT_SERVER_PORT", str(port))
    assert launch.free_port("localhost", None) == port


@pytest.fixture(params=[errno.EACCES, errno.EPERM, 10013], ids=["EACCES", "EPERM", "WinError"])
def forbidden_ports(request, monkeypatch):
    """The system refuses 8501 and 8502, as it would refuse no port to a superuser."""
    create_server = socket.create_server

    def refusing(address, **options):
        if address[1] in (8501, 8502):
            raise OSError(request.param, "Permission denied")
        return create_server(address, **options)

    monkeypatch.setattr(socket, "create_server", refusing)
    monkeypatch.delenv("STREAMLIT_SERVER_PORT", raising=False)


def test_a_forbidden_port_is_passed_over(forbidden_ports, monkeypatch):
    monkeypatch.setattr(launch, "_USUAL_PORTS", [8501, 8502, 0])
    assert launch.free_port("localhost", None) not in (8501, 8502, 0)


def test_a_forbidden_port_that_was_asked_for_is_refused(forbidden_ports, capsys):
    assert main(["--port", "8501"]) == 2
    assert "Port 8501 needs a permission that you do not have" in capsys.readouterr().err


def test_when_no_usual_port_will_do_the_refusal_names_them(forbidden_ports, monkeypatch, capsys):
    monkeypatch.setattr(launch, "_USUAL_PORTS", [8501, 8502])
    assert main([]) == 2
    assert "No port from 8501 to 8502 is free" in capsys.readouterr().err


def test_streamlit_is_told_to_keep_its_welcome_and_its_outside_request_to_itself(monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_MAX_UPLOAD_SIZE", "5")
    monkeypatch.setenv("STREAMLIT_SERVER_HEADLESS", "false")
    flags = launch.streamlit_flags("0.0.0.0", 8000, browser=False)
    assert {"--logger.hideWelcomeMessage=True", "--server.headless=True"} <= set(flags)
    assert not [flag for flag in flags if "maxUploadSize" in flag]


def test_streamlit_still_has_the_test_ids_that_the_styles_use():
    used = set(re.findall(r'data-testid="(\w+)"', (files(internals) / "layout.css").read_text()))
    scripts = Path(streamlit.__file__).with_name("static").rglob("*.js")
    known = {name for path in scripts for name in re.findall(rb"\bst[A-Z]\w+", path.read_bytes())}
    assert len(used) > 10 and {name.encode() for name in used} <= known


@pytest.mark.parametrize("changed", [None, SimpleNamespace(get_script_run_ctx=object)])
def test_an_upload_survives_a_streamlit_that_cannot_release_it(changed, monkeypatch, caplog):
    monkeypatch.setitem(sys.modules, "streamlit.runtime.scriptrunner", changed)
    with caplog.at_level(logging.WARNING):
        internals.release_upload("any")
    assert "could not be released" in caplog.text
