// Charts the trip's travel time over the chosen day. A click on the chart sets the departure time.
/** @import { Trip } from './types.js' */

import { call, latestOnly } from './api.js';
import { byId, colour } from './dom.js';
import { clock, plotHalfHours } from './half-hours.js';
import { complain } from './notice.js';
import { state, update } from './state.js';
import { onTrip } from './trip.js';
import { localTime } from './when.js';

const nextSignal = latestOnly();
/** @type {uPlot | undefined} */
let plot;
/** @type {Trip | null} */
let shown = null;

/**
 * @param {(number | null)[]} times milliseconds, for each half hour
 * @param {string} departure in local time
 */
function draw(times, departure) {
  plot?.destroy();
  const minutes = times.map((millis) => millis && millis / 60_000);
  byId('day').hidden = new Set(times).size < 2;
  const line = { values: minutes, style: { stroke: colour('route'), fill: `${colour('route')}22` } };
  const chart = plotHalfHours(byId('day'), [line], { width: byId('day').clientWidth, unit: 'min', marked: departure });
  chart.over.onclick = () => update({ when: 'leave', time: `${departure.slice(0, 10)}T${clock((chart.cursor.idx ?? 0) / 2)}`, route: '0' });
  plot = chart;
}

export function setUpDayChart() {
  onTrip((trip) => {
    if (trip === shown) return;
    shown = trip;
    const signal = nextSignal();
    if (!trip) {
      byId('day').hidden = true;
      return;
    }
    const departure = localTime(Date.parse(trip.routes.hints['traffic.departure_time']));
    call('traffic/map/day', { point: state.points.map(String), date: departure.slice(0, 10) }, { signal }).then(({ times }) => draw(times, departure), complain);
  });
}
