// The popup for a click on the map: the road's data, and buttons that change its traffic or place a trip point there.
/** @import { Point, Road } from './types.js' */
import { call, latestOnly } from './api.js';
import { byId, make } from './dom.js';
import { map } from './map.js';
import { complain } from './notice.js';
import { describe, POPUP_WIDTH } from './road-facts.js';
import { state } from './state.js';
import { pointOf, splicePoints } from './waypoints.js';
import { chosenTime } from './when.js';
import { setRoad } from './writes.js';

const CLICK_PIXELS = 14;
const JAM_LOAD = 5;
const JAM_OCCUPANCY_PERCENT = 80;

const nextSignal = latestOnly();

/**
 * @param {Point} point
 * @param {number} radius in metres
 * @param {AbortSignal} [signal]
 */
export async function roadAt(point, radius, signal) {
  /** @type {{road: Road | null}} */
  const { road } = await call('traffic/map/road', { point: point.join(), radius, departure_time: chosenTime() }, { signal });
  return road;
}

/**
 * Opens a road and sets its traffic. A volume alone does not override an occupancy, so a road that has one gets a new
 * one. Other roads get none, since it would override the counts that they receive later.
 * @param {Road} road
 * @param {number} volume in vehicles per hour
 * @param {number} occupancy in percent
 */
function setDemand(road, volume, occupancy) {
  const detected = road.sides.some((side) => side.occupancy !== null);
  return setRoad(road.osm_way_id, { volume, ...(detected ? { occupancy } : {}), closed: false });
}

/** @param {Road} road */
export function jam(road) {
  return setDemand(road, Math.min(1e5, JAM_LOAD * Math.max(...road.sides.map((side) => side.capacity))), JAM_OCCUPANCY_PERCENT);
}

/** @param {Record<string, () => unknown>} actions */
function buttons(actions) {
  const all = Object.entries(actions).map(([label, action]) => {
    const onclick = () => {
      map.closePopup().getContainer().focus();
      Promise.resolve(action()).catch(complain);
    };
    return make('button', { onclick }, label);
  });
  return make('div', { className: 'actions' }, ...all);
}

/** @param {Road} road */
function trafficButtons(road) {
  return buttons({
    Jam: () => jam(road),
    Close: () => setRoad(road.osm_way_id, { closed: true }),
    Clear: () => setDemand(road, 0, 0),
  });
}

/**
 * @param {L.LatLng} place
 * @param {number} pixels the maximum distance to the road
 */
async function open(place, pixels) {
  const point = pointOf(place);
  const radius = place.distanceTo(map.layerPointToLatLng(map.latLngToLayerPoint(place).add([pixels, 0])));
  const road = await roadAt(point, radius, nextSignal());
  const last = Math.max(1, state.points.length - 1);
  const placing = buttons({
    'Start here': () => splicePoints(0, 1, point),
    'Via here': () => splicePoints(last, 0, point),
    'End here': () => splicePoints(last, 1, point),
  });
  const content = make('div', { className: 'road' }, ...(road ? [...describe(road), trafficButtons(road)] : [make('strong', {}, 'No road here')]), placing);
  content.onkeydown = (key) => {
    if (key.key === 'Escape') map.closePopup().getContainer().focus();
  };
  const legendHeight = byId('legend').offsetHeight;
  map.openPopup(content, place, { minWidth: POPUP_WIDTH, maxHeight: map.getSize().y - legendHeight - 60, autoPanPaddingBottomRight: [5, legendHeight] });
  content.querySelector('button')?.focus({ preventScroll: true });
}

export function setUpRoadPopup() {
  map.on('click', ({ latlng }) => open(latlng, CLICK_PIXELS).catch(complain));
  map.getContainer().addEventListener('keydown', (key) => {
    if (key.key === 'Enter' && key.target === map.getContainer()) open(map.getCenter(), 4 * CLICK_PIXELS).catch(complain);
  });
}
