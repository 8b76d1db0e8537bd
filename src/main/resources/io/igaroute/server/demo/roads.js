// Draws the roads in view from the server's own graph, coloured by congestion and dotted where unlearned, with the signals.
/** @import { Area } from './types.js' */
import { call, latestOnly } from './api.js';
import { byId, colour } from './dom.js';
import { map } from './map.js';
import { complain } from './notice.js';
import { decode } from './polyline.js';
import { watch } from './state.js';
import { chosenTime } from './when.js';
import { onTrafficChange } from './writes.js';

const LEVELS = ['free', 'busy', 'heavy', 'jammed', 'closed'];
const SIGNALS_FROM_ZOOM = 13.5;

const renderer = L.canvas({ pane: 'roads', padding: 0.3 });
const layer = L.layerGroup();
const nextSignal = latestOnly();

/** @param {Area} area */
function draw(area) {
  const zoom = map.getZoom();
  const scale = Math.min(2.4, Math.max(0.55, 1 + (zoom - 14.5) * 0.3));
  layer.clearLayers();
  byId('unlearned-key').hidden = !area.learned;
  area.roads.sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) || a.rank - b.rank);
  for (const { level, basis, rank, unlearned, lines } of area.roads) {
    const closed = level === 'closed';
    // An unlearned road shows congestion only from readings, and not from its estimate.
    const plain = unlearned && !closed && (basis === 'learned' || level === 'free');
    const weight = scale * (0.8 + rank * 0.16 + (plain ? 0 : LEVELS.indexOf(level) * 0.4));
    const dashes = closed || unlearned ? { dashArray: closed ? [4, 4] : [1.5 * weight, weight], lineCap: /** @type {const} */ ('butt') } : {};
    const color = colour(plain ? 'unlearned' : level);
    const opacity = level === 'free' && rank < 4 ? 0.65 : 1;
    L.polyline(lines.map(decode), { renderer, interactive: false, color, weight, opacity, ...dashes }).addTo(layer);
  }
  const style = { renderer, interactive: false, color: colour('ink'), weight: 1.5, fillColor: '#fff', fillOpacity: 1 };
  for (const [lat, lon, isJunction] of zoom < SIGNALS_FROM_ZOOM ? [] : area.signals) {
    L.circleMarker([lat, lon], { ...style, radius: scale * (isJunction ? 3.4 : 2.2) }).addTo(layer);
  }
}

function load() {
  const bounds = map.getBounds().pad(0.3);
  const bbox = [bounds.getWest(), bounds.getSouth(), bounds.getEast(), bounds.getNorth()].map((side) => side.toFixed(5)).join();
  call('traffic/map/roads', { bbox, zoom: map.getZoom(), departure_time: chosenTime() }, { signal: nextSignal() }).then(draw, complain);
}

export function setUpRoads() {
  layer.addTo(map);
  map.on('moveend', load);
  onTrafficChange(load);
  watch(['when', 'time'], load);
  load();
}
