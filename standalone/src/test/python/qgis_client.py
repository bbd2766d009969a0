"""Loads the plugin in QGIS without a screen, and runs it against a host.

Usage: qgis_client.py WPS_URL PLUGIN_ZIP TEST_DATA OUTPUT_FOLDER
"""
import json
import os
import sys
import time
import zipfile
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from qgis import core, gui
from qgis.PyQt.QtCore import QSize

url, data, out = sys.argv[1], Path(sys.argv[3]), Path(sys.argv[4])
zipfile.ZipFile(sys.argv[2]).extractall(out / "plugins")
os.environ["QT_QPA_PLATFORM"] = "offscreen"
application = core.QgsApplication([], True, str(out / "profile"))
application.initQgis()
sys.path += [str(out / "plugins"),
             application.pkgDataPath() + "/python/plugins"]
core.QgsSettings().setValue("Processing/Configuration/PLUMBLINE_URL", url)
plugin = __import__("plumbline").classFactory(None)
plugin.initProcessing()
project = core.QgsProject.instance()
(out / "algorithms").write_text(
    "\n".join(own.name() for own in plugin.provider.algorithms()))


class Feedback(core.QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.said = []

    def reportError(self, text, fatal=False):
        self.said.append(text)

    def pushWarning(self, text):
        self.said.append(text)


#: The lower end of each layer's ramp, when its legend was last told to redraw.
legends = {}


def low(layer):
    return getattr(layer.renderer(), "classificationMin", lambda: None)()


def run(name, values, feedback):
    context = core.QgsProcessingContext()
    context.setProject(project)
    algorithm = plugin.provider.algorithm(name).create()
    # As the dialog does, with every default.
    values = {**{own.name(): own.defaultValue()
                 for own in algorithm.parameterDefinitions()}, **values}
    assert algorithm.checkParameterValues(values, context)[0]
    results, done = algorithm.run(values, context, feedback)
    for path, details in context.layersToLoadOnCompletion().items():
        if path in results.values():
            layer = core.QgsProcessingUtils.mapLayerFromString(path, context)
            layer.rendererChanged.connect(
                lambda own=layer: legends.update({own.source(): low(own)}))
            details.postProcessor().postProcessLayer(layer, context, feedback)
            project.addMapLayer(context.takeResultLayer(layer.id()))
    return done


def points(name, x, y, crs):
    return core.QgsVectorLayer(
        f"{(data / name).as_uri()}?xField={x}&yField={y}&crs={crs}",
        name, "delimitedtext")


def loaded(name):
    return core.QgsProcessingOutputLayerDefinition(str(out / name), project)


def jobs():
    opener = build_opener(ProxyHandler({}))
    return json.load(opener.open(url.replace("/wps", "/health")))["running"]


dem = core.QgsRasterLayer(str(data / "dem.asc"))
told = Feedback()
assert run("terraincorrection", {
    "dem": dem, "stations": points("stations.csv", "x", "y", "EPSG:32632"),
    "radius": 4000, "resultOutput": str(out / "stations.csv"),
}, told), told.said
surface = {"points": points("benchmarks.csv", "lon", "lat", "EPSG:4326"),
           "kernel": "LINEAR",
           "geoid": str(out / "geoid.tif"), "resultOutput": loaded("fit.tif"),
           "correctionOutput": loaded("correction.tif"),
           "pointsOutput": loaded("points.geojson"),
           "reportOutput": str(out / "report.html")}
assert "H_1" in surface["points"].fields().names()
assert run("correctionsurface", surface, told), told.said
assert "B26" in " ".join(told.said), told.said

shown = sorted(project.mapLayers().values(), key=lambda own: own.source())
assert [own.renderer().type() for own in shown] == [
    "singlebandpseudocolor", "singlebandpseudocolor", "RuleRenderer"]
assert 48 < low(shown[1]) == legends[shown[1].source()] < 50
picture = core.QgsMapSettings()
picture.setLayers([shown[2], shown[0]])
picture.setExtent(shown[0].extent())
picture.setOutputSize(QSize(700, 450))
drawing = core.QgsMapRendererSequentialJob(picture)
drawing.start()
drawing.waitForFinished()
drawing.renderedImage().save(str(out / "map.png"))
for style in (out / "plugins/plumbline/styles").glob("*.qml"):
    layer = shown[0 if "<pipe>" in style.read_text() else 2]
    assert layer.loadNamedStyle(str(style))[1], style

assert not run("correctionsurface", {**surface, "smoothing": -1}, told)
assert "“Smoothing” is -1" in told.said[-1], told.said

table = {**surface, "points": str(data / "benchmarks.csv"),
         "resultOutput": str(out / "table.tif"), "correctionOutput": None,
         "pointsOutput": None, "reportOutput": None}
assert run("correctionsurface", table, told), told.said

grid = plugin.provider.algorithm("terraincorrectiongrid")
for name, label in (("radius", "Radius (m)"), ("demUnit", "DEM unit"),
                    ("resultOutput", "Terrain correction grid")):
    assert grid.parameterDefinition(name).description() == label
assert "<b>Radius</b>: Terrain counts" in grid.shortHelpString()

# What the dialog's own list gives when two quantities are ticked.
wrapper = gui.QgsGui.processingGuiRegistry().createParameterWidgetWrapper(
    grid.parameterDefinition("quantities"), gui.QgsProcessingGui.Standard)
widgets = core.QgsProcessingContext()
widget = wrapper.createWrappedWidget(widgets)
wrapper.setParameterValue([1, 0], widgets)
for area in ("637300,639600,5185600,5186800 [EPSG:32632]",
             "10.80,10.83,46.81,46.82 [EPSG:4326]",
             "10.80,10.83,46.81,46.82 [OGC:CRS84]"):
    part = out / f"part-{area[-6:-1]}.tif"
    assert run("terraincorrectiongrid", {
        "dem": dem, "radius": 500, "area": area, "resultOutput": str(part),
        "quantities": wrapper.parameterValue()}, told), told.said
    layer = core.QgsRasterLayer(str(part))
    assert layer.extent() == core.QgsRectangle(
        637300, 5185600, 639600, 5186800), area
    assert layer.bandCount() == 2 and layer.bandName(1).endswith("tc_xi")

impatient = Feedback()
impatient.progressChanged.connect(impatient.cancel)
run("terraincorrectiongrid", {
    "dem": dem, "method": "PRISM", "quantities": [0, 1],
    "area": "634000,646000,5184000,5192000 [EPSG:32632]",
    "resultOutput": str(out / "never.tif")}, impatient)
assert impatient.isCanceled() and not (out / "never.tif").exists()
assert any(time.sleep(0.1) or jobs() == 0 for _ in range(600))

# QGIS 3.22 can crash as it tears Python's objects down.
os._exit(0)
