// Sends a dropped file, and shows in words and on the map what matched and what did not. A log of trips is not sent.
/** @import { Report } from './types.js' */
import { byId, colour, control, make, row } from './dom.js';
import { count } from './format.js';
import { map } from './map.js';
import { complain } from './notice.js';
import { decode } from './polyline.js';
import { state, update, watch } from './state.js';
import { isTripLog } from './trip-log.js';
import { write } from './writes.js';

const MAX_ROWS = 100;
const OPTIONS = ['columns', 'crs', 'speed_unit', 'zero_speed', 'wrong_way'];

const drawn = L.featureGroup();

/** @type {File | undefined} */
let lastFile;

/** @param {Report} report */
function draw({ shapes = [] }) {
  const matchedBounds = L.latLngBounds([]);
  for (const { line, matched, remark, polylines } of shapes) {
    const parts = polylines.map(decode);
    const style = { color: colour(matched ? 'matched' : 'unmatched'), weight: 4, dashArray: matched ? '' : '2 7' };
    const shape = parts[0].length > 1 ? L.polyline(parts, style) : L.circleMarker(parts[0][0], { color: style.color, radius: 5 });
    shape.bindTooltip(make('span', {}, `Line ${line}: ${remark || 'matched'}`), { sticky: true }).addTo(drawn);
    if (matched) matchedBounds.extend(L.latLngBounds(parts.flat()));
  }
  if (matchedBounds.isValid() && !map.getBounds().intersects(matchedBounds)) map.fitBounds(matchedBounds);
}

/**
 * Each file is written as a traffic source of its own, so that it can be replaced or withdrawn by itself.
 * @param {string} name
 */
function sourceOf(name) {
  return `demo-${name.replace(/[^\p{L}\p{N}.-]|[\u{10000}-\u{10ffff}]/gu, '_').slice(-59)}`;
}

/**
 * @param {string} name
 * @param {Report} report
 */
function describe(name, { applied, unmatched, warnings }) {
  const takeBack = () => write('DELETE', undefined, { source: sourceOf(name) }).then(clearReport, complain);
  byId('report').replaceChildren(
    make('p', {}, make('strong', {}, name), `: ${count(applied)} matched, ${count(unmatched.length)} unmatched.`),
    make('p', {}, 'It stays in force. ', make('button', { onclick: takeBack }, 'Take it back')),
    make('ul', { className: 'key' }, ...['matched', 'unmatched'].map((kind) => make('li', {}, make('i', { className: `line ${kind}` }), kind))),
    ...warnings.slice(0, MAX_ROWS / 10).map((warning) => make('p', { className: 'hint' }, warning)),
    make('ol', { className: 'rows' }, ...unmatched.slice(0, MAX_ROWS).map(({ line, reason }) => row(reason, `line ${line}`))),
  );
  if (unmatched.length > MAX_ROWS) byId('report').append(make('p', { className: 'hint' }, `The first ${MAX_ROWS} are shown.`));
}

/**
 * After a refused upload, opens the read options if they could help, and fills in the columns that the server suggests.
 * @param {string} cause
 */
function offerOptions(cause) {
  if (/columns|crs/.test(cause)) byId('options').setAttribute('open', '');
  control('columns').value ||= cause.match(/columns=(.*?)(?: with crs=.*)?$/)?.[1] ?? '';
}

export function clearReport() {
  drawn.clearLayers();
  byId('report').replaceChildren();
}

/** @param {File} file */
function pointToLearn(file) {
  const argument = /^[\w.][\w.-]*$/.test(file.name) ? file.name : `'./${file.name.replaceAll("'", "'\\''")}'`;
  byId('report').replaceChildren(
    make('p', {}, make('strong', {}, file.name), ' looks like a log of trips, so it was not sent as readings. Learn travel times from it:'),
    make('pre', {}, `java -jar graphhopper-iga.jar learn --out learned.json config.yml ${argument}`),
    make('p', {}, 'Then set ', make('code', {}, 'traffic.learned'), ' to learned.json, and start the server again.'),
    make('p', {}, make('button', { onclick: () => send(file) }, 'It holds readings: send it')),
  );
  byId('report').scrollIntoView({ block: 'nearest' });
}

/** @param {File} file */
async function send(file) {
  lastFile = file;
  control('again').disabled = false;
  clearReport();
  byId('report').append(make('p', {}, `Sending ${file.name}…`));
  try {
    const options = Object.fromEntries(OPTIONS.map((name) => [name, control(name).value.trim()]));
    const report = await write('PUT', file, { shapes: 'true', source: sourceOf(file.name), ...options });
    describe(file.name, report);
    draw(report);
  } catch (error) {
    const cause = error instanceof Error ? error.message : '';
    byId('report').replaceChildren(make('p', { className: 'error' }, make('strong', {}, file.name), ` was not applied: ${cause}`));
    offerOptions(cause);
  }
  byId('report').firstElementChild?.scrollIntoView({ block: 'nearest' });
}

/** @param {File | undefined} file */
async function receive(file) {
  if (!file) return;
  control('file').value = '';
  update({ tab: 'traffic' });
  clearReport();
  if (await isTripLog(file)) pointToLearn(file);
  else await send(file);
}

export function setUpUpload() {
  const showOnItsTab = () => (state.tab === 'traffic' ? drawn.addTo(map) : drawn.remove());
  watch(['tab'], showOnItsTab);
  showOnItsTab();
  control('file').onchange = () => receive(control('file').files?.[0]).catch(complain);
  control('again').onclick = () => lastFile && send(lastFile);
  document.ondragover = (drag) => drag.preventDefault();
  document.ondrop = (drop) => {
    drop.preventDefault();
    receive(drop.dataTransfer?.files[0]).catch(complain);
  };
}
