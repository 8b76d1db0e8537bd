// Drives a car along the chosen route, asking for guidance as a navigation app would.
/** @import { Point, Routes, Trip } from './types.js' */
import { call } from './api.js';
import { byId, control, row } from './dom.js';
import { duration } from './format.js';
import { map } from './map.js';
import { complain } from './notice.js';
import { decode } from './polyline.js';
import { jam, roadAt } from './road-popup.js';
import { routeLine } from './route-line.js';
import { clearSpread, onSpread } from './spread-view.js';
import { state, watch } from './state.js';
import { Timetable } from './timetable.js';
import { chosenIndex, DETAILS, onTrip } from './trip.js';

const ASK_EVERY_MILLIS = 30_000;
const FRAME_MILLIS = 50;
/** About how long the animation of a trip takes, whatever its length. */
const PLAY_MILLIS = 40_000;

/**
 * @typedef {object} Drive
 * @property {Timetable} timetable the car's position over time on the latest route
 * @property {string} token the latest route's token, for re-guidance
 * @property {Point[]} stops the via points still to come, and the destination
 * @property {number} clock simulated milliseconds since the latest route arrived
 * @property {number} before simulated milliseconds driven before the latest route arrived
 * @property {number | null} departure milliseconds since 1970, or null for a drive that leaves now
 * @property {number} pace simulated time over real time
 * @property {boolean} waiting whether the car is halted for a response of the server
 */

const layer = L.layerGroup();
const car = L.marker([0, 0], { icon: L.divIcon({ className: 'car', iconSize: [20, 20] }), interactive: false, keyboard: false, zIndexOffset: 500 });

/** @type {Trip | null} */
let trip = null;
/** @type {Drive | null} */
let drive = null;
let profile = '';
let timer = 0;
let spreadShown = false;

/** @param {Point[]} points */
function drawRoute(points) {
  layer.clearLayers();
  routeLine(points, 'route', 7).addTo(layer);
}

/** Draws the chosen route, unless the map shows a drive or the spread of many drivers. */
function showChosenRoute() {
  if (drive) return;
  layer.clearLayers();
  if (trip && state.tab === 'drive' && !spreadShown) drawRoute(decode(trip.routes.paths[chosenIndex(trip)].points));
}

/** @param {string} text */
function stop(text) {
  clearInterval(timer);
  drive = null;
  car.remove();
  byId('go').textContent = 'Drive';
  control('jam-ahead').disabled = true;
  byId('drive-text').textContent = text;
}

/**
 * @param {Drive} current
 * @param {string} text
 */
function log(current, text) {
  byId('drive-log').append(row(text, duration(current.before + current.clock)));
}

/**
 * Halts the car while the work is done, then asks for guidance from where it stands.
 * @param {Drive} current
 * @param {() => Promise<unknown>} [work]
 */
async function ask(current, work) {
  current.waiting = true;
  const { timetable, clock } = current;
  const stops = current.stops.slice(timetable.viaTimes.filter((time) => time <= clock).length);
  const point = [timetable.at(clock), ...stops].map(String);
  try {
    await work?.();
    const departure_time = current.departure === null ? '' : new Date(current.departure + current.before + clock).toISOString();
    /** @type {Routes} */
    const { paths, hints } = await call('route', { profile, point, departure_time, details: DETAILS, 'iga.alternatives': 1, 'iga.current_route': current.token });
    if (drive !== current) return;
    map.panInside(timetable.at(clock), { padding: [80, 80] });
    if (hints['iga.reguidance'] === 'faster') log(current, `New route: it saves ${duration(1000 * hints['iga.saving'])}.`);
    else if (hints['iga.route_changed']) log(current, hints['iga.reguidance'] === 'closed' ? 'New route: a road ahead is closed.' : 'New route.');
    else if (work) log(current, 'Staying: no other route saves a minute.');
    const next = { timetable: new Timetable(paths[0]), token: hints['iga.route_tokens'][0] };
    Object.assign(current, next, { stops, before: current.before + clock, clock: 0, waiting: false });
  } catch (error) {
    if (drive === current) stop('The drive has stopped.');
    complain(error);
  }
}

/** @param {Drive} current */
function advance(current) {
  if (current.waiting) return;
  current.clock += FRAME_MILLIS * current.pace;
  const { timetable, clock } = current;
  car.setLatLng(timetable.at(clock));
  drawRoute(timetable.rest(clock));
  byId('drive-text').textContent = `${duration(Math.max(0, timetable.total - clock))} to go`;
  if (clock >= timetable.total) stop(`Arrived after ${duration(current.before + timetable.total)}.`);
  else if (clock >= ASK_EVERY_MILLIS) ask(current);
}

/** @param {Drive} current */
async function jamAhead(current) {
  const road = await roadAt(current.timetable.at((current.clock + current.timetable.total) / 2), 30);
  if (!road) return;
  await jam(road);
  log(current, `Jam on ${road.name || 'the road ahead'}.`);
}

/** @param {Trip} from */
function start(from) {
  clearSpread();
  const index = chosenIndex(from);
  const timetable = new Timetable(from.routes.paths[index]);
  const token = from.routes.hints['iga.route_tokens'][index];
  const departure = state.when === 'now' ? null : Date.parse(from.routes.hints['traffic.departure_time']);
  const current = { timetable, token, departure, stops: state.points.slice(1), clock: 0, before: 0, pace: Math.max(4, timetable.total / PLAY_MILLIS), waiting: false };
  drive = current;
  car.setLatLng(timetable.at(0)).addTo(map);
  byId('drive-log').replaceChildren();
  byId('go').textContent = 'Stop';
  control('jam-ahead').disabled = false;
  timer = setInterval(() => advance(current), FRAME_MILLIS);
}

/** @param {string} trafficProfile */
export function setUpDriveView(trafficProfile) {
  profile = trafficProfile;
  layer.addTo(map);
  byId('go').onclick = () => (drive ? stop('') : trip && start(trip));
  byId('jam-ahead').onclick = async () => {
    const current = drive;
    while (current?.waiting && drive === current) await new Promise((resolve) => setTimeout(resolve, FRAME_MILLIS));
    if (current && drive === current) await ask(current, () => jamAhead(current));
  };
  watch(['points', 'when', 'time', 'tab', 'route'], () => stop(''));
  onTrip((latest) => {
    trip = latest;
    showChosenRoute();
  });
  onSpread((shown) => {
    spreadShown = shown;
    if (shown) {
      stop('');
      byId('drive-log').replaceChildren();
    }
    showChosenRoute();
  });
}
