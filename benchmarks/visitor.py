"""A visitor without a browser: it speaks Streamlit's protocol, so twenty fit on two cores."""

import re
import time
from typing import Any

import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from benchmarks.driving import Server


def _is_fault(html: str) -> bool:
    """An alert, unless it is one of the refusals that a random choice has to meet."""
    return 'role="alert"' in html and not re.search("needs hops|are joined already", html)


class Visitor:
    def __init__(self, server: Server, query: str = "") -> None:
        self.query = query
        self.widgets: dict[str, Any] = {}  # by label
        self.errors: list[str] = []
        self.secrets_seen: set[bytes] = set()
        self._url, self._session, self._http = server.url, "", requests.Session()
        self._http.trust_env = False
        # A browser retries on a connection that the server closed as idle; requests does not.
        self._http.headers["Connection"] = "close"
        self._http.get(f"{server.url}/_stcore/health", timeout=30)
        address = f"ws://127.0.0.1:{server.port}/_stcore/stream"
        self._socket = connect(address, max_size=None, proxy=None, compression=None, max_queue=None)

    def start(self, label: str | None = None, **value: Any) -> None:
        """Ask for a run, with one widget changed."""
        message = BackMsg()
        message.rerun_script.query_string = self.query
        if label is not None:
            message.rerun_script.widget_states.widgets.add(id=self.widgets[label].id, **value)
        self._socket.send(message.SerializeToString())

    def change(self, label: str | None = None, **value: Any) -> float:
        """The seconds until the page is whole again."""
        started = time.perf_counter()
        self.start(label, **value)
        while self._until("script_finished") == ForwardMsg.FINISHED_EARLY_FOR_RERUN:
            pass
        return time.perf_counter() - started

    def upload(self, name: str, data: bytes) -> None:
        request: Any = {"request_id": "1", "file_names": [name], "session_id": self._session}
        asking = BackMsg(file_urls_request=request)
        self._socket.send(asking.SerializeToString())
        place = self._until("file_urls_response").file_urls[0]
        token = {"X-Xsrftoken": str(self._http.cookies["_streamlit_xsrf"])}
        self._http.put(
            self._url + place.upload_url, files={"file": (name, data)}, headers=token
        ).raise_for_status()
        file = {"file_id": place.file_id, "name": name, "size": len(data), "file_urls": place}
        label = next(each for each in self.widgets if each.endswith("your own"))
        self.change(label, file_uploader_state_value={"uploaded_file_info": [file]})

    def leave(self) -> None:
        self._socket.close()

    def _until(self, wanted: str) -> Any:
        while True:
            frame: Any = self._socket.recv(timeout=120)
            self.secrets_seen.update(re.findall(rb"secret-\d+-", frame))
            message = ForwardMsg.FromString(frame)
            kind = message.WhichOneof("type")
            if kind == "new_session":
                self._session, self.widgets = message.new_session.initialize.session_id, {}
            elif kind == "page_info_changed":
                self.query = message.page_info_changed.query_string
            elif kind == "delta" and (part := message.delta.new_element.WhichOneof("type")):
                element = getattr(message.delta.new_element, part)
                if part == "exception" or (part == "html" and _is_fault(element.body)):
                    self.errors.append(str(element)[:300])
                elif part in ("selectbox", "slider", "file_uploader"):
                    self.widgets[element.label] = element
            if kind == wanted:
                return getattr(message, wanted)
