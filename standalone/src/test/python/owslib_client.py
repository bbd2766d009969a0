"""Drives a running Plumbline host with OWSLib, as a stranger would.

Usage: owslib_client.py WPS_URL INPUT_FOLDER OUTPUT_FOLDER
Every XML response is saved, for the caller to validate.
"""
import base64
import json
import sys
from pathlib import Path

from owslib.etree import etree
from owslib.wps import (SYNC, BoundingBoxDataInput, ComplexDataInput,
                        WebProcessingService)

url, inputs, outputs = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
wps = WebProcessingService(url, version="1.0.0", timeout=120)


def save(name, xml):
    data = xml if isinstance(xml, bytes) else etree.tostring(xml)
    (outputs / f"{name}.xml").write_bytes(data)


def text(name, mime_type):
    return ComplexDataInput((inputs / name).read_text(), mimeType=mime_type)


def execute(name, process, values, wanted):
    job = wps.execute("geoid:" + process, values, output=wanted, mode=SYNC)
    save(name, job.response)
    return job


def fetch(name, job):
    assert job.isSucceded(), [error.text for error in job.errors]
    for output in job.processOutputs:
        data = output.retrieveData() or "".join(output.data).encode()
        (outputs / f"{name}-{output.identifier}").write_bytes(data)


save("capabilities", wps._capabilities)
described = {}
for offered in wps.processes:
    process = wps.describeprocess(offered.identifier)
    described[offered.identifier] = {
        given.identifier: given.defaultValue
        if isinstance(given.defaultValue, str) else given.dataType
        for given in process.dataInputs}
(outputs / "described.json").write_text(json.dumps(described))

terrain = [("dem", text("dem.asc", "application/arcgrid")),
           ("demCrs", "EPSG:32632"), ("radius", "5000"), ("surface", "BLOCKS")]
fetch("stations", execute(
    "stations", "TerrainCorrection",
    terrain + [("stations", text("stations.csv", "text/csv"))],
    [("result", False, "text/csv"), ("report", False, None)]))
fetch("grid", execute(
    "grid", "TerrainCorrectionGrid",
    terrain + [("quantities", name) for name in ("GRAVITY", "XI", "ETA")]
    + [("area", BoundingBoxDataInput([627000, 5183000, 650000, 5196000],
                                     crs="EPSG:32632"))],
    [("result", True, "image/tiff")]))

geoid = base64.b64encode((inputs / "geoid.tif").read_bytes()).decode()
surface = [("points", text("points.csv", "text/csv")),
           ("geoid", ComplexDataInput(geoid, mimeType="image/tiff",
                                      encoding="base64"))]
fetch("fit", execute(
    "fit", "CorrectionSurface",
    surface + [("kernel", "THIN_PLATE"), ("degree", "1"), ("smoothing", "0")],
    [("result", True, "image/tiff"), ("report", False, None)]))

refused = execute("refused", "CorrectionSurface",
                  surface + [("smoothing", "-1")], [("report", False, None)])
assert not refused.isSucceded()
(outputs / "refusal").write_text(refused.errors[0].text)
