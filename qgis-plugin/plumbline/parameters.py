"""The parameters of a dialog, from the description of a process."""
import re
from typing import Any

from qgis import core

from .wps import Parameter

#: Texts that are too long to type, and are taken from a file.
DOCUMENTS = ("covariance", "errorDegreeVariances")

#: What QGIS has settled when it opened a layer, and what the plugin sets.
SETTLED = re.compile(r".*(Columns|Layer|Nodata|Unit)|reportFormat|gridName")

#: The settings that most runs need; other optional ones are folded away.
USUAL = ("radius", "density", "quantities", "reduction", "kernel", "area",
         "cellSize", "outputCrs", "globalModel", "fit", "referenceSurface",
         "spacings", "targetError", "direction", "inputKind", "covariance")


def label(parameter: Parameter) -> str:
    words = re.sub("(?=[A-Z])", " ", parameter.name).capitalize()
    return re.sub(r"(?i)\b(dem|crs)\b", lambda word: word[0].upper(), words)


def destination(output: Parameter) -> str:
    """The name of an output's parameter, which no input has."""
    return output.name + "Output"


def _input(own: Parameter) -> Any:
    start = (own.name, label(own))
    if own.kind == "raster":
        return core.QgsProcessingParameterRasterLayer(
            *start, optional=own.optional)
    if own.kind == "points":
        return core.QgsProcessingParameterFeatureSource(
            *start, [core.QgsProcessing.TypeVector], optional=own.optional)
    if own.kind == "box":
        return core.QgsProcessingParameterExtent(*start, optional=True)
    if own.name.endswith("Crs"):
        return core.QgsProcessingParameterCrs(*start, optional=True)
    if own.name in DOCUMENTS:
        return core.QgsProcessingParameterFile(*start, optional=True)
    if own.choices:
        return core.QgsProcessingParameterEnum(
            *start, own.choices, own.several, own.default,
            own.optional and own.default is None, True)
    if own.kind == "boolean":
        return core.QgsProcessingParameterBoolean(
            *start, own.default == "true")
    if own.kind == "string" or own.several:
        return core.QgsProcessingParameterString(
            *start, own.default, optional=own.optional)
    number = core.QgsProcessingParameterNumber
    return number(
        *start, number.Integer if own.kind == "int" else number.Double,
        own.default and float(own.default), own.optional)


def of_input(own: Parameter) -> Any:
    parameter = _input(own)
    parameter.setHelp(own.text)
    layer = own.kind in ("raster", "points")
    if own.optional and not layer and own.name not in USUAL:
        parameter.setFlags(parameter.flags() | parameter.FlagAdvanced)
    return parameter


class _Points(core.QgsProcessingParameterVectorDestination):  # type: ignore
    def defaultFileExtension(self) -> str:
        """A GeoPackage cannot hold both h and H."""
        return "geojson"


def of_output(own: Parameter) -> Any:
    start = (destination(own), label(own))
    options = {"optional": own.name != "result",
               "createByDefault": own.name in ("result", "report")}
    if own.kind == "raster":
        parameter = core.QgsProcessingParameterRasterDestination(
            *start, **options)
    elif own.kind == "points":
        parameter = _Points(*start, **options)
    else:
        kind = ("html" if own.name == "report"
                else "csv" if "CSV" in own.text else "json")
        parameter = core.QgsProcessingParameterFileDestination(
            *start, f"{kind.upper()} files (*.{kind})", **options)
    parameter.setHelp(own.text)
    return parameter
