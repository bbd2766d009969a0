"""Calls a WPS through QGIS's network settings and its stored credentials."""
import time
from dataclasses import dataclass
from typing import Any, Dict, List, Optional
from urllib.parse import parse_qs, quote, urlsplit

from qgis.core import QgsBlockingNetworkRequest
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

from . import wps

POLL_SECONDS = 0.3


@dataclass
class Service:
    """The authentication is the id of a configuration in QGIS, or empty."""
    url: str
    authentication: str

    def fetch(self, url: str, body: Optional[bytes] = None) -> bytes:
        if urlsplit(url)[:2] != urlsplit(self.url)[:2]:
            raise wps.WpsError(
                f"The server refers to {url}, which is not at {self.url}; "
                "have its administrator set its public URL.")
        call = QgsBlockingNetworkRequest()
        call.setAuthCfg(self.authentication)
        request = QNetworkRequest(QUrl(url))
        if body is None:
            failed = call.get(request, True)
        else:
            request.setRawHeader(b"Content-Type", b"text/xml")
            failed = call.post(request, body, True)
        content = bytes(call.reply().content())
        if failed:
            if b"ExceptionText" in content:
                wps.parse(content)
            raise wps.WpsError(f"{self.url}: {call.errorMessage()}")
        return content

    def _ask(self, request: str) -> bytes:
        joint = "&" if "?" in self.url else "?"
        return self.fetch(
            f"{self.url}{joint}service=WPS&version=1.0.0&request={request}")

    def processes(self) -> List[wps.Process]:
        names = wps.identifiers(wps.parse(self._ask("GetCapabilities")))
        if not names:
            raise wps.WpsError(f"{self.url} has no process of Plumbline.")
        return wps.processes(wps.parse(self._ask(
            "DescribeProcess&identifier=" + quote(",".join(names), ",:"))))

    def run(self, request: wps.Execute, feedback: Any) -> Dict[str, str]:
        """The addresses of the outputs; none if the user cancelled."""
        state = wps.status(wps.parse(self.fetch(self.url, request.document())))
        location = state.location
        while state.outputs is None:
            if feedback.isCanceled():
                job = parse_qs(urlsplit(location).query)["executionId"][0]
                self._ask("Dismiss&executionId=" + quote(job))
                feedback.pushInfo("Cancelled; the server has dropped the job.")
                return {}
            time.sleep(POLL_SECONDS)
            stage = state.stage
            state = wps.status(wps.parse(self.fetch(location)))
            feedback.setProgress(state.percent)
            if state.stage not in ("", stage):
                feedback.setProgressText(state.stage)
        return state.outputs
