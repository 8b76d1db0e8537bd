// Tells a log of trips from a file of readings. The server cannot: to it, a GPS fix with a speed is a measured speed.
/** @import { Fields } from './file-head.js' */
import { headOf, recordsOf } from './file-head.js';

const READINGS_ONLY = /^(osm_way_id|from_node|(two_way_)?(daily_)?volume|closed|capacity|cycle|green|ttl|valid_(from|until)|typical_speeds)$/;
const TRAVELLER = /^(vehicle|trip|taxi)(_?(id|name|number))?$/;
const START_LAT = /(^|_)(from|start|pickup|origin)_(.*_)?lat(itude)?$/;
const END_LAT = /(^|_)(to|end|dropoff|destination)_(.*_)?lat(itude)?$/;
const DEPARTURE = /departure|duration|(start|pickup).*(time|date|_at$)/;
const LAT = /^(gps_)?lat(itude)?(_|$)/;
const LON = /^(gps_)?(lon|lng|long|longitude)(_|$)/;
const TIME = /(^|_)(time|timestamp|datetime|date|tst|ts|at)(_|$)/;
/** Names that may be those of a vehicle or of a roadside sensor. */
const SOURCE = /^(device|unit|asset|tracker|imei|tid|name|id)(_?(id|name))?$/;

const METERS_PER_DEGREE = 111_195;
const MAX_METERS_PER_SECOND = 70;
const MAX_SECONDS_BETWEEN_FIXES = 600;
const MIN_DRIVEN_SHARE = 0.7;

/**
 * Epoch seconds or NaN. Only the differences between a file's times count, so its zone and the order of day and month do not.
 * @param {string} text
 */
function seconds(text) {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) > 1e11 ? Number(text) / 1000 : Number(text);
  return (Date.parse(text) || Date.parse(`2000-01-01 ${text.match(/\d\d?:\d\d(:\d\d)?/)?.[0] ?? 'unknown'}`)) / 1000;
}

/**
 * Whether the records follow something that drives: most changes of place come soon after each other, at a car's speed.
 * Sensors stay in their places, and a list of them jumps from one to the next.
 * @param {Fields[]} records
 * @param {{lat: string, lon: string, time: string, source: string}} names
 */
function drives(records, names) {
  const degrees = (/** @type {string} */ text = '') => parseFloat(text.replace(',', '.'));
  const fixes = records
    .map((record) => ({ source: record.get(names.source), time: seconds(record.get(names.time) ?? ''), lat: degrees(record.get(names.lat)), lon: degrees(record.get(names.lon)) }))
    .filter(({ time, lat, lon }) => Number.isFinite(time + lat + lon));
  const last = new Map();
  const steps = fixes.flatMap((fix) => {
    const before = last.get(fix.source);
    last.set(fix.source, fix);
    if (!before) return [];
    const meters = METERS_PER_DEGREE * Math.hypot(fix.lat - before.lat, (fix.lon - before.lon) * Math.cos((fix.lat * Math.PI) / 180));
    return [{ meters, elapsed: fix.time - before.time }];
  });
  // An export may list the newest fix first.
  const order = Math.sign(steps.reduce((sum, { elapsed }) => sum + Math.sign(elapsed), 0));
  const moves = steps.filter(({ meters }) => meters > 0);
  const driven = moves.filter(({ meters, elapsed }) => order * elapsed <= MAX_SECONDS_BETWEEN_FIXES && meters <= MAX_METERS_PER_SECOND * order * elapsed);
  return driven.length >= Math.max(2, MIN_DRIVEN_SHARE * moves.length);
}

/**
 * Whether a file holds GPX tracks, the fixes of vehicles, or the ends of trips. It is judged by its first records.
 * @param {Blob} file
 */
export async function isTripLog(file) {
  const head = await headOf(file);
  if (/^\s*</.test(head)) return /<(\w+:)?gpx[\s>]/.test(head);
  const records = recordsOf(head);
  const names = [...new Set(records.flatMap((record) => [...record.keys()]))];
  const all = (/** @type {RegExp} */ pattern) => names.filter((name) => pattern.test(name));
  const has = (/** @type {RegExp} */ pattern) => all(pattern).length > 0;
  if (has(READINGS_ONLY)) return false;
  if ((has(START_LAT) && has(END_LAT) && has(DEPARTURE)) || (has(TRAVELLER) && has(TIME))) return true;
  const [[lat], [lon]] = [all(LAT), all(LON)];
  return ['', ...all(SOURCE)].some((source) => all(TIME).some((time) => drives(records, { lat, lon, time, source })));
}
