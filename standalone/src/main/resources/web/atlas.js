/** The map, its legend, and the value under the pointer. There is no base map, since the page loads nothing from elsewhere. */
import { byId, make } from './dom.js';

const VIRIDIS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
const BLUE_RED = [[33, 102, 172], [146, 197, 222], [247, 247, 247], [244, 165, 130], [178, 24, 43]];

/** @type {any} */
let map;

/** @param {number} value */
const shown = (value) => (Number.isNaN(value) ? 'no value' : String(Number(value.toPrecision(6))));

/** Blue to red where the sign matters. @param {ArrayLike<number>} values */
function ramp(values) {
  const known = Array.from(values).filter(Number.isFinite);
  let low = known.reduce((a, b) => Math.min(a, b), known[0] ?? 0);
  let high = known.reduce((a, b) => Math.max(a, b), low);
  const reach = Math.max(-low, high);
  const signed = Math.min(-low, high) > reach / 5;
  [low, high] = signed ? [-reach, reach] : [low, high];
  const stops = signed ? BLUE_RED : VIRIDIS;
  /** Red, green, blue and opacity. @param {number} value */
  const colour = (value) => {
    const at = (stops.length - 1) * ((value - low) / (high - low) || 0);
    const stop = Math.min(stops.length - 2, Math.floor(at));
    return [...stops[stop].map((own, k) => Math.round(own + (at - stop) * (stops[stop + 1][k] - own))), Number.isNaN(value) ? 0 : 255];
  };
  return { low, high, colour };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {(pixel: number) => number[]} colour
 */
function paint(canvas, colour) {
  const image = new ImageData(canvas.width, canvas.height);
  for (let i = 0; i < canvas.width * canvas.height; i++) {
    image.data.set(colour(i), 4 * i);
  }
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

/** @param {Theme} theme */
function draw({ values, geographic, grid, points = [] }) {
  const { low, high, colour } = ramp(values);
  byId('low').textContent = shown(low);
  byId('high').textContent = shown(high);
  const legend = /** @type {HTMLCanvasElement} */ (document.getElementById('ramp'));
  paint(legend, (i) => colour(low + (high - low) * i / (legend.width - 1)));
  const box = grid?.box ?? ol.extent.boundingExtent(points.map(({ at }) => at));
  // Degrees of longitude are drawn as long as they are in the middle.
  const shrink = geographic ? Math.cos((box[1] + box[3]) * Math.PI / 360) : 1;
  const extent = [box[0] * shrink, box[1], box[2] * shrink, box[3]];
  const side = Math.max(extent[2] - extent[0], extent[3] - extent[1]) || 1;
  const projection = new ol.proj.Projection({ code: 'own', units: 'pixels', extent: ol.extent.buffer(extent, 2 * side) });
  map.setLayers([grid
    ? new ol.layer.Image({
      source: new ol.source.ImageStatic({
        url: paint(make('canvas', { width: grid.width, height: grid.height }), (i) => colour(values[i])).toDataURL(),
        imageExtent: extent, projection, interpolate: false,
      }),
    })
    : new ol.layer.Vector({
      source: new ol.source.Vector({
        features: points.map(({ at }, index) => new ol.Feature({ geometry: new ol.geom.Point([at[0] * shrink, at[1]]), index })),
      }),
      style: (/** @type {any} */ feature) => new ol.style.Style({
        image: new ol.style.Circle({
          radius: points.length > 500 ? 4 : 7,
          fill: new ol.style.Fill({ color: colour(values[feature.get('index')]).map((own, k) => (k < 3 ? own : own / 255)) }),
          stroke: new ol.style.Stroke({ color: '#333', width: 0.7 }),
        }),
      }),
    })]);
  map.setView(new ol.View({ projection }));
  map.updateSize();
  map.getView().fit(ol.extent.buffer(extent, side / 30));
  byId('pointer').textContent = 'Point at the map for values';
  byId('map').onpointermove = (event) => {
    const [x, y] = map.getEventCoordinate(event);
    const [across, down] = [(x - extent[0]) / (extent[2] - extent[0]), (extent[3] - y) / (extent[3] - extent[1])];
    const index = !grid ? map.getFeaturesAtPixel(map.getEventPixel(event), { hitTolerance: 3 })[0]?.get('index')
      : across >= 0 && across < 1 && down >= 0 && down < 1 ? Math.floor(down * grid.height) * grid.width + Math.floor(across * grid.width) : undefined;
    const place = [x / shrink, y].map((own) => own.toFixed(geographic ? 5 : 0)).join(', ');
    byId('pointer').textContent = index === undefined ? place : `${points[index]?.id ?? ''} ${place}: ${shown(values[index])}`;
  };
}

/** @param {Theme[]} themes */
export function show(themes) {
  byId('atlas').hidden = themes.length === 0;
  const choice = byId('layer');
  choice.replaceChildren(...themes.map((theme, i) => make('option', { value: String(i) }, theme.label)));
  if (themes.length > 0) {
    map ??= new ol.Map({ target: 'map' });
    choice.onchange = () => draw(themes[Number(choice.value)]);
    draw(themes[0]);
  }
}
