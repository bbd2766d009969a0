"""Runs every process of a host with OWSLib, as jobs and by reference.

Usage: owslib_every.py WPS_URL OUTPUT_FOLDER
The host publishes test-data. Every XML response is saved, for the caller to
validate.
"""
import sys
import time
from pathlib import Path

from owslib.etree import etree
from owslib.wps import ASYNC, ComplexDataInput, WebProcessingService

url, folder = sys.argv[1], Path(sys.argv[2])
wps = WebProcessingService(url, version="1.0.0", timeout=120)
STATIONS = "dem=@dem.asc stations=@stations.csv radius=1000"
GRID = "dem=@dem.asc radius=500 area=639000,5187000,641000,5189000"
POINTS = "points=@benchmarks.csv geoid=@geoid.xyz"
FIELD = "anomalies=@country/anomalies.csv thinning=20000"
MODEL = "globalModel=country/model.gfc"
EXAMPLES = {
    "TerrainCorrection": STATIONS,
    "TerrainEffect": STATIONS,
    "TerrainCorrectionGrid": GRID,
    "TerrainEffectGrid": GRID,
    "GravityAnomalies": "stations=@gravity.csv stationsCrs=EPSG:32632",
    "CorrectionSurface": POINTS,
    "CrossValidate": POINTS,
    "DetectOutliers": POINTS,
    "SelectPoints": POINTS,
    "ConvertHeights": POINTS,
    "PhysicalHeights":
        "points=@gravity.csv pointsCrs=EPSG:32632 inputKind=NORMAL",
    "FitCovariance": FIELD,
    "Collocation": f"{FIELD} targets=@country/truth.csv",
    "CollocationGrid": f"{FIELD} cellSize=0.2",
    "GlobalModel": f"{MODEL} points=@country/truth.csv",
    "GlobalModelGrid": f"{MODEL} dem=@country/dem.asc",
    "ComputeGeoid": f"{FIELD} {MODEL} dem=@country/dem.asc cellSize=0.2",
    "DemAccuracy": "dem=@dem.asc",
}


def value(text):
    if not text.startswith("@"):
        return text
    return ComplexDataInput(url.replace("/wps", "/data/") + text[1:])


def save(name, xml):
    data = xml if isinstance(xml, bytes) else etree.tostring(xml)
    (folder / f"{name}.xml").write_bytes(data)


for offered in wps.processes:
    name = offered.identifier.split(":")[1]
    outputs = wps.describeprocess(offered.identifier).processOutputs
    pairs = [word.split("=") for word in EXAMPLES[name].split()]
    job = wps.execute(
        offered.identifier, [(key, value(text)) for key, text in pairs],
        output=[(output.identifier, True, None) for output in outputs],
        mode=ASYNC)
    assert job.status == "ProcessAccepted", job.response
    while not job.isComplete():
        save(f"{name}-{job.status}", job.response)
        time.sleep(0.1)
        job.checkStatus(sleepSecs=0)
    save(name, job.response)
    assert job.isSucceded(), (name, [error.text for error in job.errors])
    assert len(job.processOutputs) == len(outputs), name
    for output in job.processOutputs:
        assert output.reference and output.retrieveData(), output.identifier
