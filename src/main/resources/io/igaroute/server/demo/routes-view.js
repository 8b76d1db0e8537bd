// The IGA's route and its alternatives: the buttons to pick one, the headline, and their lines on the map.
/** @import { Hints, Trip } from './types.js' */
import { byId, colour, make } from './dom.js';
import { distance, duration, minutes } from './format.js';
import { map } from './map.js';
import { decode } from './polyline.js';
import { BLIND_STYLE, routeLine } from './route-line.js';
import { state, update } from './state.js';
import { chosenIndex, onTrip } from './trip.js';
import { localTime } from './when.js';

const layer = L.featureGroup();

/** @param {Trip} trip */
function headline({ routes, algorithms: { blind } }) {
  if (!blind) return '';
  if (blind.time === null) return 'A traffic-blind router would drive into a closed road.';
  const lost = blind.time - routes.paths[0].time;
  if (Math.abs(lost) < 1000) return 'A traffic-blind router happens to find as fast a route here.';
  return `A traffic-blind route would take ${duration(Math.abs(lost))} ${lost > 0 ? 'longer' : 'less'}.`;
}

/** @param {Trip} trip */
function schedule(trip) {
  const departure = Date.parse(trip.routes.hints['traffic.departure_time']);
  const arrival = departure + trip.routes.paths[chosenIndex(trip)].time;
  return `Leave ${localTime(departure).slice(11)}, arrive ${localTime(arrival + 30_000).slice(11)}.`;
}

/**
 * What the learned times say about one path. There is nothing without a learned file.
 * @param {Hints} hints
 * @param {number} index
 */
function learnedLines(hints, index) {
  const range = hints['traffic.time_range']?.[index];
  const share = hints['traffic.learned_share']?.[index];
  return [
    range ? make('span', { title: 'Four trips in five take this long' }, `usually ${[...new Set(range.map(minutes))].join('–')} min`) : '',
    share === undefined ? '' : make('span', { title: 'The share of its length on roads that trips taught' }, `${Math.round(100 * share)}% learned`),
  ];
}

/** @param {Trip | null} trip */
function show(trip) {
  const hadFocus = byId('routes').contains(document.activeElement);
  layer.clearLayers();
  byId('routes').replaceChildren();
  byId('headline').replaceChildren();
  if (!trip) return;
  const { blind } = trip.algorithms;
  const drawsBlind = blind && state.tab === 'time';
  byId('headline').append(schedule(trip), make('br', {}), drawsBlind ? make('i', { className: 'line blind' }) : '', headline(trip));
  if (drawsBlind) L.polyline(decode(blind.points), { ...BLIND_STYLE, color: colour('blind'), interactive: false }).addTo(layer);
  const { paths } = trip.routes;
  const chosen = chosenIndex(trip);
  const best = state.preset === 'tuned' ? 'Best route' : `Best of the preset ${state.preset}`;
  paths.forEach((path, index) => {
    const button = make('button', { ariaPressed: String(index === chosen), onclick: () => update({ route: String(index) }) });
    button.append(index === 0 ? best : 'Alternative', make('strong', {}, duration(path.time)), distance(path.distance), ...learnedLines(trip.routes.hints, index));
    byId('routes').append(button);
    if (hadFocus && index === chosen) button.focus();
  });
  if (state.tab === 'evolution' || state.tab === 'drive') return;
  paths.forEach((path, index) => index !== chosen && routeLine(decode(path.points), 'other', 4).addTo(layer));
  routeLine(decode(paths[chosen].points), 'route', 7).addTo(layer);
}

export function fitRoutes() {
  const bounds = state.points.reduce((all, point) => all.extend(point), layer.getBounds());
  if (bounds.isValid()) map.fitBounds(bounds, { paddingTopLeft: [40, 40], paddingBottomRight: [55, 95], maxZoom: 17, animate: false });
}

export function setUpRoutesView() {
  layer.addTo(map);
  onTrip(show);
}
