"""Layers as the files that travel over WPS, and results as styled layers."""
import base64
import csv
import io
import math
from pathlib import Path
from typing import Any, List, Optional, Tuple

from osgeo import gdal
from qgis import core

from .wps import WpsError

STYLES = Path(__file__).parent / "styles"

#: By the name of a raster's first band.
RASTER_STYLES = {"tc": "terrain-correction", "geoid": "geoid",
                 "correction": "correction-surface", "sigma": "sigma",
                 "value": "correction-surface", "local_rms": "sigma"}


def epsg(crs: Any) -> str:
    """The code, or empty. QGIS reads WGS 84 in an ESRI .prj as OGC:CRS84."""
    code = {"OGC:CRS84": "EPSG:4326"}.get(crs.authid(), str(crs.authid()))
    return code if code.startswith("EPSG:") else ""


def raster(layer: Any) -> str:
    """As a GeoTIFF in base64, with the values that its file has."""
    path = core.QgsProcessingUtils.generateTempFilename("input.tif")
    if layer.providerType() != "gdal" or not gdal.Translate(
            path, layer.source(), creationOptions=["COMPRESS=DEFLATE"]):
        raise WpsError(f"{layer.name()} is no file; export it as GeoTIFF.")
    try:
        return base64.b64encode(Path(path).read_bytes()).decode()
    finally:
        Path(path).unlink()


def column_names(source: Any, chosen: List[str]) -> List[str]:
    """QGIS opens a text with h and H as h and H_1, which this undoes.

    A column that the user has chosen by its name keeps that.
    """
    names: List[str] = source.fields().names()
    for kept, lost in (("h", "H"), ("H", "h")):
        renamed = lost + "_1"
        if kept in names and lost not in names and renamed not in chosen:
            names = [lost if name == renamed else name for name in names]
    return names


def points(source: Any, names: List[str]) -> Tuple[str, str]:
    """The text and its MIME type. Coordinates stay in the layer's CRS."""
    if source.wkbType() == core.QgsWkbTypes.NoGeometry:
        text = io.StringIO()
        csv.writer(text).writerows([names] + [
            ["" if cell == core.NULL else cell for cell in row.attributes()]
            for row in source.getFeatures()])
        return text.getvalue(), "text/csv"
    exporter = core.QgsJsonExporter(None, 10)
    exporter.setTransformGeometries(False)
    fields = core.QgsFields(source.fields())
    for index, name in enumerate(names):
        fields.rename(index, name)
    rows = list(source.getFeatures())
    for row in rows:
        row.setFields(fields, False)
    return exporter.exportFeatures(rows), "application/json"


def save(data: bytes, kind: str, target: Path) -> None:
    """In the format that the target's extension names."""
    own = {"raster": (".tif", ".tiff"), "points": (".geojson", ".csv")}
    if kind not in own or target.suffix.lower() in own[kind]:
        target.write_bytes(data)
        return
    first = core.QgsProcessingUtils.generateTempFilename("out" + own[kind][0])
    Path(first).write_bytes(data)
    convert = gdal.Translate if kind == "raster" else gdal.VectorTranslate
    if not convert(str(target), first):
        raise WpsError(f"{target} cannot be written ({gdal.GetLastErrorMsg()})"
                       f"; the result is in {first}.")


def _style_raster(layer: Any) -> None:
    band = layer.bandName(1).split(": ")[-1]
    name = RASTER_STYLES.get(band, "geoid")
    layer.loadNamedStyle(str(STYLES / f"{name}.qml"))
    figures = layer.dataProvider().bandStatistics(1)
    low, high = figures.minimumValue, figures.maximumValue
    if not (math.isfinite(high - low) and high > low):
        return
    if name == "correction-surface" and low < 0 < high:
        low, high = min(low, -high), max(-low, high)
    renderer = layer.renderer().clone()
    ramp = renderer.shader().rasterShaderFunction()
    items = ramp.colorRampItemList()
    for index, item in enumerate(items):
        item.value = low + (high - low) * index / (len(items) - 1)
        item.label = f"{item.value:.4g}"
    ramp.setColorRampItemList(items)
    ramp.setMinimumValue(low)
    ramp.setMaximumValue(high)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    # The legend follows a new renderer, but no change within the old one.
    layer.setRenderer(renderer)


def _style_points(layer: Any) -> None:
    names = layer.fields().names()
    if "suspect" in names:
        layer.loadNamedStyle(str(STYLES / "suspects.qml"))
    elif "residual" in names:
        layer.loadNamedStyle(str(STYLES / "residuals.qml"))


class Styler(core.QgsProcessingLayerPostProcessorInterface):  # type: ignore
    """QGIS takes one for each layer, which Python must keep alive."""
    kept: list[Any] = []

    def postProcessLayer(self, layer: Any, context: Any,
                         feedback: Optional[Any]) -> None:
        if isinstance(layer, core.QgsRasterLayer):
            _style_raster(layer)
        else:
            _style_points(layer)
        layer.triggerRepaint()
