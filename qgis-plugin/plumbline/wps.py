"""The documents of WPS 1.0.0, as GeoServer and Plumbline's host speak it."""
from dataclasses import dataclass, field
from typing import Dict, Iterator, List, Optional
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

WPS = "{http://www.opengis.net/wps/1.0.0}"
OWS = "{http://www.opengis.net/ows/1.1}"
NAMESPACE = "geoid:"


class WpsError(Exception):
    """What the server said was wrong."""


@dataclass
class Parameter:
    """Its kind is raster, points, box, double, int, boolean or string."""
    name: str
    text: str
    kind: str
    optional: bool
    several: bool
    choices: List[str]
    default: Optional[str]


@dataclass
class Process:
    identifier: str
    title: str
    text: str
    inputs: List[Parameter]
    outputs: List[Parameter]


@dataclass
class Status:
    """Where a job stands; at its end, the addresses of its outputs."""
    location: str
    percent: float = 0
    stage: str = ""
    outputs: Optional[Dict[str, str]] = field(default=None)


def parse(data: bytes) -> Element:
    """The root of an answer that is no exception report."""
    try:
        root = ElementTree.fromstring(data)
    except ElementTree.ParseError:
        raise WpsError("The answer is no XML; check the WPS address.")
    errors = [own.text or "" for own in root.iter(OWS + "ExceptionText")]
    if errors:
        raise WpsError(" ".join(errors))
    return root


def _named(parent: Element, name: str) -> Iterator[Element]:
    """Servers differ in which elements have a namespace."""
    return (own for own in parent.iter() if own.tag.split("}")[-1] == name)


def _texts(parent: Element, name: str) -> List[str]:
    return [(own.text or "").strip() for own in _named(parent, name)]


def _first(parent: Element, name: str) -> str:
    return next(iter(_texts(parent, name)), "")


def identifiers(capabilities: Element) -> List[str]:
    return [name for name in _texts(capabilities, "Identifier")
            if name.startswith(NAMESPACE)]


def _parameter(element: Element) -> Parameter:
    types = _texts(element, "MimeType")
    kind = _first(element, "DataType").split(":")[-1]
    if types:
        kind = "raster" if "image/tiff" in types else "points"
    elif _texts(element, "BoundingBoxData"):
        kind = "box"
    elif kind not in ("double", "int", "boolean"):
        kind = "string"
    return Parameter(
        _first(element, "Identifier"), _first(element, "Abstract"), kind,
        element.get("minOccurs") == "0", element.get("maxOccurs", "1") != "1",
        _texts(element, "Value"), _first(element, "DefaultValue") or None)


def processes(descriptions: Element) -> List[Process]:
    return [Process(_first(own, "Identifier"), _first(own, "Title"),
                    _first(own, "Abstract"),
                    [_parameter(each) for each in _named(own, "Input")],
                    [_parameter(each) for each in _named(own, "Output")])
            for own in _named(descriptions, "ProcessDescription")]


class Execute:
    """A request for a job whose outputs are fetched by reference."""

    def __init__(self, identifier: str) -> None:
        self._root = Element(WPS + "Execute", service="WPS", version="1.0.0")
        SubElement(self._root, OWS + "Identifier").text = identifier
        self._inputs = SubElement(self._root, WPS + "DataInputs")
        self._outputs = SubElement(
            SubElement(self._root, WPS + "ResponseForm"),
            WPS + "ResponseDocument",
            storeExecuteResponse="true", status="true")

    def _data(self, name: str, tag: str, **attributes: str) -> Element:
        entry = SubElement(self._inputs, WPS + "Input")
        SubElement(entry, OWS + "Identifier").text = name
        return SubElement(SubElement(entry, WPS + "Data"), WPS + tag,
                          attributes)

    def literal(self, name: str, text: str) -> None:
        self._data(name, "LiteralData").text = text

    def file(self, name: str, text: str, mime_type: str) -> None:
        """A GeoTIFF is given in base64."""
        data = self._data(name, "ComplexData", mimeType=mime_type)
        data.text = text
        if mime_type == "image/tiff":
            data.set("encoding", "base64")

    def box(self, name: str, edges: List[float], crs: str) -> None:
        """From west, south, east and north."""
        data = self._data(name, "BoundingBoxData", crs=crs, dimensions="2")
        SubElement(data, OWS + "LowerCorner").text = f"{edges[0]} {edges[1]}"
        SubElement(data, OWS + "UpperCorner").text = f"{edges[2]} {edges[3]}"

    def want(self, name: str, mime_type: str) -> None:
        output = SubElement(self._outputs, WPS + "Output", asReference="true")
        if mime_type:
            output.set("mimeType", mime_type)
        SubElement(output, OWS + "Identifier").text = name

    def document(self) -> bytes:
        return bytes(ElementTree.tostring(self._root, "utf-8"))


def status(response: Element) -> Status:
    state = Status(response.get("statusLocation", ""))
    for started in _named(response, "ProcessStarted"):
        state.percent = float(started.get("percentCompleted", "0"))
        state.stage = started.text or ""
    if _texts(response, "ProcessFailed"):
        raise WpsError("The job failed, and the server does not say why.")
    if _texts(response, "ProcessSucceeded"):
        state.outputs = {
            _first(output, "Identifier"): reference.get("href", "")
            for output in _named(response, "Output")
            for reference in _named(output, "Reference")}
    return state
