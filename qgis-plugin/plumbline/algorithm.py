"""One process of the server as an algorithm of the toolbox."""
import html
import json
import re
from pathlib import Path
from typing import Any, Dict, List

from qgis import core

from . import layers, parameters, wps
from .service import Service

Values = Dict[str, Any]


class Algorithm(core.QgsProcessingAlgorithm):  # type: ignore
    def __init__(self, service: Service, process: wps.Process) -> None:
        super().__init__()
        self._service = service
        self._process = process
        self._inputs = [own for own in process.inputs
                        if not parameters.SETTLED.fullmatch(own.name)]

    def createInstance(self) -> "Algorithm":
        return Algorithm(self._service, self._process)

    def name(self) -> str:
        return self._process.identifier[len(wps.NAMESPACE):].lower()

    def displayName(self) -> str:
        return self._process.title

    def shortHelpString(self) -> str:
        """QGIS makes a paragraph of each line."""
        lines = [html.escape(self._process.text)]
        folded = [own for own in self._inputs if parameters.advanced(own)]
        for heading, entries in (
                ("Inputs", [own for own in self._inputs if own not in folded]),
                ("Outputs", self._process.outputs), ("Advanced", folded)):
            lines.append(f"<h3>{heading}</h3>")
            lines += [f"<b>{parameters.label(own)}</b>: "
                      + html.escape(parameters.explanation(own))
                      for own in entries]
        return "\n".join(lines)

    def initAlgorithm(self, configuration: Any = None) -> None:
        for own in self._inputs:
            self.addParameter(parameters.of_input(own))
        for own in self._process.outputs:
            self.addParameter(parameters.of_output(own, self._process.title))

    def processAlgorithm(self, values: Values, context: Any,
                         feedback: Any) -> Values:
        try:
            request = wps.Execute(self._process.identifier)
            for own in self._inputs:
                if values.get(own.name) not in (None, "", [], core.NULL):
                    self._add(request, own, values, context, feedback)
            return self._run(request, values, context, feedback)
        except wps.WpsError as error:
            raise core.QgsProcessingException(self._worded(str(error)))

    def _worded(self, text: str) -> str:
        return parameters.in_dialog_words(text, self._inputs)

    def _code(self, crs: Any, name: str) -> str:
        code = layers.epsg(crs)
        if not code:
            raise wps.WpsError(
                f"The CRS of `{name}` has no EPSG code; assign one that has, "
                "or reproject it.")
        return code

    def _add(self, request: wps.Execute, own: wps.Parameter, values: Values,
             context: Any, feedback: Any) -> None:
        given = (values, own.name, context)
        crs = None
        if own.kind == "raster":
            layer = self.parameterAsRasterLayer(*given)
            request.file(own.name, layers.raster(layer), "image/tiff")
            crs = layer.crs()
        elif own.kind == "points":
            source = self.parameterAsSource(*given)
            names = layers.column_names(source, [
                text for name, text in values.items()
                if name.endswith("Attribute")])
            for old, new in zip(source.fields().names(), names):
                if old != new:
                    feedback.pushInfo(self._worded(
                        f"`{own.name}`: the column {old} is sent as {new}, "
                        "since QGIS renames one of h and H."))
            request.file(own.name, *layers.points(source, names))
            if source.wkbType() != core.QgsWkbTypes.NoGeometry:
                crs = source.sourceCrs()
        elif own.kind == "box":
            box = self.parameterAsExtent(*given)
            request.box(own.name, [box.xMinimum(), box.yMinimum(),
                                   box.xMaximum(), box.yMaximum()],
                        self._code(self.parameterAsExtentCrs(*given), "area"))
        else:
            for text in self._texts(own, values, context):
                request.literal(own.name, text)
        # The layer's CRS in the project counts, whatever its file says.
        if crs and crs.isValid() and not values.get(own.name + "Crs"):
            if own.kind == "points" or layers.epsg(crs):
                request.literal(own.name + "Crs", self._code(crs, own.name))

    def _texts(self, own: wps.Parameter, values: Values,
               context: Any) -> List[str]:
        given = (values, own.name, context)
        if own.name.endswith("Crs"):
            crs = self.parameterAsCrs(*given)
            return [self._code(crs, own.name)] if crs.isValid() else []
        if own.name in parameters.DOCUMENTS:
            return [Path(self.parameterAsFile(*given)).read_text("utf-8")]
        if own.kind == "boolean":
            return [str(self.parameterAsBool(*given)).lower()]
        if own.choices and own.several:
            return [own.choices[at] for at in self.parameterAsEnums(*given)]
        if own.kind == "int":
            return [str(self.parameterAsInt(*given))]
        text = self.parameterAsString(*given)
        return re.split(r"[,;\s]+", text.strip()) if own.several else [text]

    def _run(self, request: wps.Execute, values: Values, context: Any,
             feedback: Any) -> Values:
        targets = {}
        for own in self._process.outputs:
            given = (values, parameters.destination(own), context)
            target = (self.parameterAsFileOutput(*given)
                      if own.kind == "string"
                      else self.parameterAsOutputLayer(*given))
            if target:
                targets[own.name] = target
            # The report's warnings are shown even if it is not kept.
            if target or own.name == "report":
                request.want(own.name, {
                    "raster": "image/tiff",
                    "points": "text/csv" if target.lower().endswith(".csv")
                    else "application/json"}.get(own.kind, ""))
        request.literal("reportFormat", "HTML")
        addresses = self._service.run(request, feedback)
        results = {}
        for own in self._process.outputs:
            if own.name not in addresses:
                continue
            data = self._service.fetch(addresses[own.name])
            if own.name == "report":
                self._tell(data.decode(), feedback)
            if own.name in targets:
                target = targets[own.name]
                layers.save(data, own.kind, Path(target))
                results[parameters.destination(own)] = target
                _style_when_loaded(target, context)
        return results

    def _tell(self, page: str, feedback: Any) -> None:
        """An HTML report carries the JSON one."""
        for text in re.findall('(?s)id="report">(.*?)</script>', page)[-1:]:
            report = json.loads(text)
            for guess in report["guesses"]:
                feedback.pushInfo(self._worded(guess))
            for warning in report["warnings"]:
                feedback.pushWarning(self._worded(warning))


def _style_when_loaded(target: str, context: Any) -> None:
    if context.willLoadLayerOnCompletion(target):
        layers.Styler.kept.append(layers.Styler())
        context.layerToLoadOnCompletionDetails(target).setPostProcessor(
            layers.Styler.kept[-1])
