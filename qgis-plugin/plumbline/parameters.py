"""The parameters of a dialog, from the description of a process."""
import re
from typing import Any, List

from qgis import core

from .wps import Parameter

#: Texts that are too long to type, and are taken from a file.
DOCUMENTS = ("covariance", "errorDegreeVariances")

#: What QGIS has settled when it opened a layer, and what the plugin sets.
SETTLED = re.compile(r".*(Columns|Layer|Nodata)|reportFormat|gridName")

#: The settings that most runs need; other optional ones are folded away.
USUAL = ("radius", "density", "quantities", "reduction", "kernel", "area",
         "cellSize", "outputCrs", "globalModel", "fit", "referenceSurface",
         "spacings", "targetError", "direction", "inputKind", "covariance")

#: As the description of a number spells them, and as its label does.
UNITS = {"metres": "m", "kg/m3": "kg/m³", "mGal2": "mGal²", "mGal": "mGal",
         "arcseconds": "arcseconds", "m2/s2": "m²/s²", "Eotvos squared": "E²",
         "units of": "units of the output CRS"}


def label(parameter: Parameter) -> str:
    words = re.sub("(?=[A-Z])", " ", parameter.name).capitalize()
    words = words.replace("Wong gore", "Wong-Gore")
    return re.sub(r"(?i)\b(dem|crs)\b", lambda word: word[0].upper(), words)


def _label_with_unit(own: Parameter) -> str:
    unit = re.search(rf"\b({'|'.join(UNITS)})\b", own.text)
    if own.kind == "double" and unit:
        return f"{label(own)} ({UNITS[unit[0]]})"
    return label(own)


def explanation(own: Parameter) -> str:
    if own.kind != "box":
        return own.text
    return (f"{own.text} In QGIS, pick it in any CRS, or type it in the order "
            "west,east,south,north [EPSG:code].")


def in_dialog_words(text: str, inputs: List[Parameter]) -> str:
    """The server names an input as `kernelWidth`, and a dialog does not."""
    for own in inputs:
        text = text.replace(f"`{own.name}`", f"“{label(own)}”")
    return text


def output_label(own: Parameter, title: str) -> str:
    """QGIS also names the layer, or the entry of its results viewer, so."""
    if own.name == "result":
        return title
    return f"{title}: {label(own).lower()}"


def destination(output: Parameter) -> str:
    """The name of an output's parameter, which no input has."""
    return output.name + "Output"


def _input(own: Parameter) -> Any:
    start = (own.name, _label_with_unit(own))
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
    if own.choices and own.several:
        # By index: QGIS 3.22's list gives indices even if asked for names.
        return core.QgsProcessingParameterEnum(
            *start, own.choices, True, None, own.optional)
    if own.choices:
        return core.QgsProcessingParameterEnum(
            *start, own.choices, False, own.default,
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


def advanced(own: Parameter) -> bool:
    layer = own.kind in ("raster", "points")
    return own.optional and not layer and own.name not in USUAL


def of_input(own: Parameter) -> Any:
    parameter = _input(own)
    parameter.setHelp(explanation(own))
    if advanced(own):
        parameter.setFlags(parameter.flags() | parameter.FlagAdvanced)
    return parameter


class _Points(core.QgsProcessingParameterVectorDestination):  # type: ignore
    def defaultFileExtension(self) -> str:
        """A GeoPackage cannot hold both h and H."""
        return "geojson"


def of_output(own: Parameter, title: str) -> Any:
    start = (destination(own), output_label(own, title))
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
