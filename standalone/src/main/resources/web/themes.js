/** Outputs as what a map can show, and points as CSV. */

/** A larger raster is shown by every few of its cells. */
const LONGEST = 2000;

/** The columns that a map shows first, in this order. */
const MAIN = [/^complete$/, /^bouguer$/, /^tc$/, /^topo_/, /^pred_/, /^ggm_zeta$/, /^score$/, /^misfit$/, /^cv_error$/, /^residual$/, /^geoid_n$/, /_height$/, /./];

/** @param {string} column */
const rank = (column) => MAIN.findIndex((pattern) => pattern.test(column));

/**
 * One for each band.
 * @param {string} name
 * @param {ArrayBuffer} bytes
 * @returns {Promise<Theme[]>}
 */
export async function ofRaster(name, bytes) {
  const image = await (await GeoTIFF.fromArrayBuffer(bytes)).getImage();
  const shrink = Math.max(1, image.getWidth() / LONGEST, image.getHeight() / LONGEST);
  const size = { width: Math.ceil(image.getWidth() / shrink), height: Math.ceil(image.getHeight() / shrink) };
  const keys = image.getGeoKeys() ?? {};
  // Geoids are tied at the centres of their cells.
  const half = image.getResolution().map((/** @type {number} */ step) => (keys.GTRasterTypeGeoKey === 2 ? step / 2 : 0));
  const box = image.getBoundingBox().map((/** @type {number} */ edge, /** @type {number} */ i) => edge - half[i % 2]);
  const nodata = image.getGDALNoData();
  return (await image.readRasters(size)).map((/** @type {Float32Array} */ band, /** @type {number} */ i) => ({
    label: `${name}: ${image.getGDALMetadata(i)?.DESCRIPTION ?? i + 1}`,
    values: band.map((value) => (value === nodata ? NaN : value)),
    geographic: keys.GTModelTypeGeoKey === 2,
    grid: { ...size, box },
  }));
}

/** @typedef {{features: {geometry: {coordinates: number[]} | null, properties: Record<string, unknown>}[]}} Points */

/**
 * One for each column of numbers.
 * @param {string} name
 * @param {Points} collection
 * @returns {Theme[]}
 */
export function ofPoints(name, collection) {
  const placed = collection.features.filter((feature) => feature.geometry);
  const points = placed.map((feature) => ({ at: feature.geometry?.coordinates ?? [], id: String(feature.properties.id ?? '') }));
  const geographic = points.every(({ at }) => Math.abs(at[0]) <= 360 && Math.abs(at[1]) <= 90);
  return Object.keys(placed[0]?.properties ?? {})
    .filter((column) => placed.some((feature) => typeof feature.properties[column] === 'number'))
    .filter((column) => !/^(x|y|lat|lon|row)$/.test(column))
    .sort((a, b) => rank(a) - rank(b))
    .map((column) => ({ label: `${name}: ${column}`, values: placed.map((feature) => Number(feature.properties[column] ?? NaN)), geographic, points }));
}

/** Text that a spreadsheet would take for a formula is marked as text. @param {unknown} value */
function cell(value) {
  const text = String(value ?? '');
  const safe = /^[=+\-@\t\r]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
  return /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** @param {Points} collection */
export function csv({ features }) {
  const columns = Object.keys(features[0]?.properties ?? {});
  const located = columns.some((column) => /^(x|lon|longitude|east|easting)$/i.test(column));
  const rows = features.map(({ properties, geometry }) =>
    [...columns.map((column) => properties[column]), ...(located ? [] : geometry?.coordinates.slice(0, 2) ?? [null, null])]);
  return [[...columns, ...(located ? [] : ['x', 'y'])], ...rows].map((row) => row.map(cell).join(',') + '\n').join('');
}
