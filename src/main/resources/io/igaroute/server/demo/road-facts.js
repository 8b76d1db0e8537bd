// What the popup says about a road: a column of facts for each direction, and a chart of its learned speed.
/** @import { Road, Side } from './types.js' */
import { colour, make } from './dom.js';
import { count } from './format.js';
import { plotHalfHours } from './half-hours.js';
import { shownTime, weekday } from './when.js';

export const POPUP_WIDTH = 280;

const COMPASS = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];
/** @type {Record<string, string>} The words of the map's legend. */
const LEVELS = { free: 'free', busy: 'busy', heavy: 'congested', jammed: 'jammed', closed: 'closed' };
const SIDE_COLOURS = ['forward', 'backward'];

/** @type {uPlot | undefined} */
let plot;

/**
 * Capacity and volume are shown only where they give the road its colour. Elsewhere the volume is not known.
 * @param {Side} side
 */
const byVolume = (side) => side.basis === 'volume' && side.level !== 'closed';

/** @type {[string, (side: Side) => string][]} A fact that is empty for all sides is left out. */
const FACTS = [
  ['Traffic', (side) => LEVELS[side.level]],
  ['Through traffic', (side) => (side.local_only ? 'banned' : '')],
  ['Speed limit', (side) => (side.speed_limit ? `${count(side.speed_limit)} km/h` : '')],
  ['Measured speed', (side) => (side.measured_speed ? `${count(side.measured_speed)} km/h` : '')],
  ['Learned speed', ({ learned, unlearned }) => (learned ? `${count(learned.speed)} km/h` : unlearned ? 'no trips' : '')],
  ['Learned wait', ({ learned }) => (learned && learned.wait_seconds >= 0.5 ? `${count(learned.wait_seconds)} s` : '')],
  ['Lanes', (side) => String(side.lanes)],
  ['Capacity', (side) => (byVolume(side) ? `${count(side.capacity)}/h` : '')],
  ['Volume', (side) => (byVolume(side) ? `${count(side.volume)}/h${side.estimated || side.occupancy !== null ? ', estimated' : ''}` : '')],
  ['Occupancy', (side) => (side.occupancy === null ? '' : `${count(side.occupancy)}%`)],
  ['Green, cycle', (side) => (side.cycle && side.green ? `${count(side.green)} of ${count(side.cycle)} s` : 'no signal')],
];

/** @param {Side} side */
function heading(side) {
  return COMPASS[Math.round(side.heading / 45) % 8];
}

/** @param {Side[]} sides */
function table(sides) {
  const head = make('tr', {}, make('th', {}, 'Heading'), ...sides.map((side) => make('th', {}, heading(side))));
  const known = FACTS.filter(([, fact]) => sides.some(fact));
  return make('table', {}, head, ...known.map(([name, fact]) => make('tr', {}, make('td', {}, name), ...sides.map((side) => make('td', {}, fact(side))))));
}

/** @param {Side[]} sides */
function speedChart(sides) {
  plot?.destroy();
  plot = undefined;
  const learned = sides.filter((side) => side.learned);
  if (learned.length === 0) return [];
  const title = `Learned speed on ${weekday(shownTime())}`;
  const chart = make('div', { className: 'speeds', role: 'img', ariaLabel: title });
  // The second line is dashed, so that the first shows where they coincide.
  const lines = learned.map((side, index) => ({ values: side.learned?.speeds ?? [], style: { stroke: colour(SIDE_COLOURS[index]), dash: index ? [5, 3] : [] } }));
  plot = plotHalfHours(chart, lines, { width: POPUP_WIDTH, unit: 'km/h', marked: shownTime() });
  const key = learned.map((side, index) => make('li', {}, make('i', { className: `line ${SIDE_COLOURS[index]}` }), heading(side)));
  return [make('span', { className: 'hint' }, title), chart, make('ul', { className: 'key' }, ...key)];
}

/** @param {Side[]} sides */
function unlearnedNote(sides) {
  const estimated = sides.filter((side) => side.unlearned && side.basis !== 'speed');
  if (estimated.length === 0) return [];
  const where = estimated.length === sides.length ? 'here' : `here heading ${heading(estimated[0])}`;
  return [make('p', { className: 'hint' }, `No trips ${where}: the time is an estimate.`)];
}

/** @param {Road['hours']} hours */
function hoursList(hours) {
  if (hours.length === 0) return [];
  const items = hours.map(({ key, value, understood }) => {
    const subject = key.replace(':conditional', '').replace('restriction', 'turn').replace(/[:_]/g, ' ');
    return make('li', {}, make('b', {}, `${subject}: `), value, understood ? '' : make('i', {}, ' (not wholly followed)'));
  });
  return [make('span', { className: 'hint' }, 'Hours, from OpenStreetMap'), make('ul', { className: 'hours' }, ...items)];
}

/** @param {Road} road */
export function describe({ name, kind, osm_way_id, sides, hours }) {
  return [
    make('strong', {}, name || 'Unnamed road'),
    make('span', { className: 'hint' }, `${kind.replace('_', ' ')}, way ${osm_way_id}`),
    table(sides),
    ...hoursList(hours),
    ...speedChart(sides),
    ...unlearnedNote(sides),
  ];
}
