"""The provider, which asks the server for its processes."""
from typing import Any

from qgis import core
from qgis.PyQt.QtWidgets import QAction

from .algorithm import Algorithm
from .service import Service
from .wps import WpsError

URL = "PLUMBLINE_URL"
AUTHENTICATION = "PLUMBLINE_AUTHENTICATION"


class Provider(core.QgsProcessingProvider):  # type: ignore
    #: Why there are no algorithms, or empty.
    trouble = ""

    def id(self) -> str:
        return "plumbline"

    def name(self) -> str:
        return "Plumbline"

    def load(self) -> bool:
        from processing.core.ProcessingConfig import ProcessingConfig, Setting
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        for key, label, usual in (
                (URL, "WPS address", "http://127.0.0.1:8080/wps"),
                (AUTHENTICATION, "Id of an authentication configuration", "")):
            ProcessingConfig.addSetting(
                Setting(self.name(), key, label, usual))
        ProcessingConfig.readSettings()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        from processing.core.ProcessingConfig import ProcessingConfig
        ProcessingConfig.removeSetting(URL)
        ProcessingConfig.removeSetting(AUTHENTICATION)

    def loadAlgorithms(self) -> None:
        from processing.core.ProcessingConfig import ProcessingConfig
        service = Service(ProcessingConfig.getSetting(URL).strip(),
                          ProcessingConfig.getSetting(AUTHENTICATION) or "")
        self.trouble = ""
        try:
            for process in service.processes():
                self.addAlgorithm(Algorithm(service, process))
        except WpsError as error:
            self.trouble = (
                f"{str(error).rstrip('.')}. Start the server and choose "
                "Plugins, Plumbline, Connect, or set its address under "
                "Settings, Options, Processing, Providers.")
            core.QgsMessageLog.logMessage(
                self.trouble, self.name(), core.Qgis.Warning)


class Plugin:
    def __init__(self, interface: Any) -> None:
        self._interface = interface
        self._action: Any = None
        self.provider = Provider()

    def initProcessing(self) -> None:
        core.QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        self._action = QAction("Connect")
        self._action.triggered.connect(self._connect)
        self._interface.addPluginToMenu(self.provider.name(), self._action)
        if self.provider.trouble:
            self._tell()

    def _connect(self) -> None:
        self.provider.refreshAlgorithms()
        self._tell()

    def _tell(self) -> None:
        count = len(self.provider.algorithms())
        self._interface.messageBar().pushMessage(
            self.provider.name(),
            self.provider.trouble
            or f"{count} processes are in the Processing toolbox.",
            core.Qgis.Warning if self.provider.trouble else core.Qgis.Success)

    def unload(self) -> None:
        if self._action:
            self._interface.removePluginMenu(
                self.provider.name(), self._action)
        core.QgsApplication.processingRegistry().removeProvider(self.provider)
