// Sends many guided drivers on the present trip, one after another, and shows how the server spreads them.
/** @import { Routes } from './types.js' */
import { call, Refused } from './api.js';
import { byId, control } from './dom.js';
import { duration } from './format.js';
import { map } from './map.js';
import { complain, notify } from './notice.js';
import { spreadLines } from './spread-lines.js';
import { state, watch } from './state.js';
import { timeParameter } from './when.js';
import { onTrafficChange, withToken } from './writes.js';

const DRIVERS = 300;
const DRIVERS_PER_FRAME = 10;

/**
 * @typedef {object} Spread
 * @property {number} allowed the largest detour allowed, in percent
 * @property {Map<string, number>} routes the number of drivers by encoded polyline
 * @property {number[]} detours the seconds that each driver loses against the best route
 * @property {AbortController} sending aborted once no more drivers are to be sent
 */

const layer = L.layerGroup();

/** @type {Spread | null} */
let spread = null;
/** @type {(shown: boolean) => void} */
let listener = () => {};

/** @param {(shown: boolean) => void} onChange is told whether the map shows the drivers */
export function onSpread(onChange) {
  listener = onChange;
}

/** @param {Spread} finished */
function summary({ allowed, routes, detours }) {
  const worst = Math.max(...detours);
  if (detours.length === 1) return `Stopped after one driver, whose detour is ${duration(1000 * worst)}.`;
  if (routes.size === 1 && worst === 0) {
    const why = detours.length < DRIVERS ? '' : ` This trip has only one good route within a detour of ${allowed}%. Allow more, or move a marker.`;
    return `All ${detours.length} drivers took the best route.${why}`;
  }
  const onBest = detours.filter((detour) => detour === 0).length;
  const mean = detours.reduce((sum, detour) => sum + detour) / detours.length;
  const taken = routes.size === 1 ? 'the same route' : `${routes.size} different routes`;
  return `${detours.length} drivers took ${taken}, and ${onBest} of them (${Math.round((100 * onBest) / detours.length)}%) the best one. ` +
    `The mean detour is ${duration(1000 * mean)}, and the worst ${duration(1000 * worst)}.`;
}

function show() {
  const sent = spread?.detours.length ?? 0;
  const sending = spread?.sending.signal.aborted === false;
  byId('send').textContent = sending ? 'Stop sending' : `Send ${DRIVERS} drivers`;
  control('max-detour').disabled = sending;
  Object.assign(byId('sent'), { hidden: !sending, max: DRIVERS, value: sent });
  byId('spread-text').textContent = spread && sent > 0 && !sending ? summary(spread) : '';
  layer.clearLayers();
  if (spread) spreadLines(spread.routes, sent).forEach((line) => line.addTo(layer));
  listener(sent > 0);
}

/**
 * @param {Spread} current
 * @param {string} profile
 * @param {Record<string, string>} headers
 */
async function sendDrivers(current, profile, headers) {
  const { routes, detours, sending: { signal } } = current;
  const trip = { profile, point: state.points.map(String), ...timeParameter(), 'iga.max_detour': current.allowed / 100, 'iga.alternatives': 1 };
  // Routes that share a road have the same points on it only if they are not simplified.
  const geometry = { instructions: false, way_point_max_distance: 0 };
  while (detours.length < DRIVERS) {
    const vehicle_id = `demo-${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
    /** @type {Routes} */
    const { paths, hints } = await call('route', { ...trip, ...geometry, vehicle_id }, { headers, signal });
    // A caller who may not write gets an ordinary route with a warning, in place of a refusal.
    if (hints['iga.detour'] === undefined) throw new Refused(headers.Authorization ? 401 : 403, hints['traffic.warning'] ?? 'The server does not guide drivers.');
    detours.push(hints['iga.detour']);
    routes.set(paths[0].points, 1 + (routes.get(paths[0].points) ?? 0));
    if (detours.length % DRIVERS_PER_FRAME === 1) show();
  }
}

/** @param {string} profile */
async function start(profile) {
  /** @type {Spread} */
  const current = { allowed: control('max-detour').valueAsNumber, routes: new Map(), detours: [], sending: new AbortController() };
  spread = current;
  notify('');
  show();
  await withToken((headers) => sendDrivers(current, profile, headers)).catch(complain);
  current.sending.abort();
  show();
}

/** Stops sending, and takes the drivers off the page. The server still remembers them. */
export function clearSpread() {
  if (!spread) return;
  spread.sending.abort();
  spread = null;
  show();
}

/** @param {string} profile */
export function setUpSpreadView(profile) {
  layer.addTo(map);
  byId('spread').onsubmit = (event) => {
    event.preventDefault();
    if (spread?.sending.signal.aborted === false) spread.sending.abort();
    else start(profile);
  };
  watch(['points', 'when', 'time', 'tab', 'route'], clearSpread);
  onTrafficChange(clearSpread);
  show();
}
