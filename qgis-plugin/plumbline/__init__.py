"""Plumbline's processes in the Processing toolbox, by way of WPS."""
from typing import Any


def classFactory(interface: Any) -> Any:
    """QGIS calls this to load the plugin."""
    from .provider import Plugin
    return Plugin(interface)
