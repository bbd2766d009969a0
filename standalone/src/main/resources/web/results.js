/** The outputs of a job: downloads, warnings, map and report. */
import { call, get } from './api.js';
import * as atlas from './atlas.js';
import { byId, make, sentence } from './dom.js';
import { csv, ofPoints, ofRaster } from './themes.js';

/** @type {Record<string, string>} */
const EXTENSIONS = { 'image/tiff': 'tif', 'text/html': 'html', 'text/csv': 'csv', 'application/json': 'json' };

/**
 * @param {string} href
 * @param {string} download
 */
const link = (href, download) => make('a', { href, download }, download);

/**
 * @param {Process} process
 * @param {string} job its path
 */
export async function show(process, job) {
  /** @type {Record<string, Link>} */
  const outputs = await get(`${job}/results`);
  /** @type {Theme[]} */
  const themes = [];
  const links = [];
  for (const [name, { type }] of Object.entries(outputs)) {
    const href = `${job}/results/${name}`;
    if (type === 'application/json' && process.outputs[name].schema.oneOf) {
      const points = await get(href);
      if (points.features.length > 0) {
        themes.push(...ofPoints(name, points));
        links.push(link(URL.createObjectURL(new Blob([csv(points)], { type: 'text/csv' })), `${name}.csv`), link(href, `${name}.geojson`));
      }
      continue;
    }
    links.push(link(href, `${name}.${EXTENSIONS[type]}`));
    if (type === 'image/tiff') {
      themes.push(...await ofRaster(name, await (await call(href)).arrayBuffer()));
    }
  }
  const page = await (await call(`${job}/results/report`)).text();
  const { warnings } = JSON.parse(page.slice(page.lastIndexOf('id="report">') + 'id="report">'.length, page.lastIndexOf('</script>')));
  byId('warnings').replaceChildren(...warnings.map((/** @type {string} */ text) => make('li', {}, sentence(text))));
  byId('downloads').querySelectorAll('a').forEach((old) => URL.revokeObjectURL(old.href));
  byId('downloads').replaceChildren('Download:', ...links);
  byId('results').hidden = false;
  atlas.show(themes);
  // In Chromium, a frame that was hidden can stay blank when it is used again.
  byId('report').replaceWith(make('iframe', { id: 'report', title: 'Report', sandbox: '', src: `${job}/results/report` }));
}
