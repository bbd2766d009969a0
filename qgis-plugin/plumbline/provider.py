"""The provider, which asks the server for its processes."""
from qgis import core

from .algorithm import Algorithm
from .service import Service
from .wps import WpsError

URL = "PLUMBLINE_URL"
AUTHENTICATION = "PLUMBLINE_AUTHENTICATION"


class Provider(core.QgsProcessingProvider):  # type: ignore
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
        try:
            for process in service.processes():
                self.addAlgorithm(Algorithm(service, process))
        except WpsError as error:
            core.QgsMessageLog.logMessage(
                f"{error} Start the server, or set its address under "
                "Settings, Options, Processing, Providers.",
                self.name(), core.Qgis.Warning)


class Plugin:
    def __init__(self) -> None:
        self.provider = Provider()

    def initProcessing(self) -> None:
        core.QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        core.QgsApplication.processingRegistry().removeProvider(self.provider)
