/** Ties the page together, and follows a job. */
import { call, get, start } from './api.js';
import { byId, make, sentence } from './dom.js';
import { command, request } from './equivalents.js';
import { canRun, EXAMPLES } from './examples.js';
import * as form from './form.js';
import * as results from './results.js';

const POLL_MILLISECONDS = 300;

/** @type {Process} */
let process;
/** @type {string[]} */
let published = [];
let cancelled = false;

/**
 * @param {string} text
 * @param {string} [style]
 */
function say(text, style = '') {
  Object.assign(byId('status'), { textContent: sentence(text), className: style });
}

/** @param {unknown} error */
function fail(error) {
  say(error instanceof Error ? error.message : String(error), 'failed');
}

function describe() {
  byId('command').textContent = command(process, form.read());
  byId('request').textContent = request(process, form.read());
}

/** @param {Record<string, string>} values */
async function choose(values) {
  const wanted = byId('process').value;
  const described = await get(`processes/${wanted}`);
  if (wanted === byId('process').value) {
    process = described;
    form.build(process, published, values);
    byId('example').hidden = !canRun(process.id, published);
    describe();
  }
}

/** @param {boolean} running */
function showRunning(running) {
  ['run', 'example', 'process'].forEach((id) => { byId(id).disabled = running; });
  ['cancel', 'progress'].forEach((id) => { byId(id).hidden = !running; });
}

/** @param {string} job its path */
async function follow(job) {
  while (!cancelled) {
    const { status, progress, message } = await get(job);
    if (status === 'failed') {
      throw new Error(message);
    }
    if (status === 'successful') {
      await results.show(process, job);
      return `${process.title}: done.`;
    }
    byId('progress').value = progress;
    say(status === 'accepted' ? 'Waiting for other jobs…' : `${process.title}: ${progress}% ${message}`);
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
  await call(job, { method: 'DELETE' });
  return 'Cancelled.';
}

async function run() {
  cancelled = false;
  showRunning(true);
  byId('results').hidden = true;
  byId('progress').removeAttribute('value');
  say('Sending…');
  await start(process, form.read()).then(follow).then(say, fail);
  showRunning(false);
}

async function open() {
  const [{ processes }, { files }] = await Promise.all([get('processes'), get('data')]);
  published = files.map((/** @type {{name: string}} */ file) => file.name).filter((/** @type {string} */ name) => !/\.(prj|md|dbf|shx)$/i.test(name));
  byId('process').append(...processes.map((/** @type {Process} */ own) => make('option', { value: own.id }, own.title)));
  byId('process').value = 'geoid:CorrectionSurface';
  await choose({});
}

byId('process').onchange = () => choose({}).catch(fail);
byId('example').onclick = () => choose(EXAMPLES[byId('process').value]).then(run, fail);
byId('cancel').onclick = () => { cancelled = true; };
byId('form').addEventListener('change', describe);
byId('form').onsubmit = (event) => {
  event.preventDefault();
  run();
};
open().catch(fail);
