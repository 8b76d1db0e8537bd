// When the trip takes place: now, or leaving or arriving at a local time of the map's zone.
/** @import { Overview } from './types.js' */

import { byId, control } from './dom.js';
import { state, update, watch } from './state.js';

let zone = 'UTC';

/**
 * Formats an instant as local time in the map's zone, as in "2027-03-02T08:00".
 * @param {number} millis since 1970
 */
export function localTime(millis) {
  return new Date(millis).toLocaleString('sv', { timeZone: zone }).replace(' ', 'T').slice(0, 16);
}

/**
 * Writes a local time for the server. A server without a time zone needs an explicit offset.
 * @param {string} local
 */
export function serverTime(local) {
  return zone === 'UTC' ? `${local}Z` : local;
}

/** The chosen time as the server reads it, or nothing for now. */
export function chosenTime() {
  return state.when === 'now' ? '' : serverTime(state.time);
}

/** The time parameter of a route request. */
export function timeParameter() {
  return { [state.when === 'arrive' ? 'arrival_time' : 'departure_time']: chosenTime() };
}

/** The local time that the map shows. */
export function shownTime() {
  return state.when === 'now' ? localTime(Date.now()) : state.time;
}

/** @param {string} local */
export function weekday(local) {
  return new Date(`${local}Z`).toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' });
}

function show() {
  const time = shownTime();
  control('when').value = state.when;
  [control('date').value, control('clock').value] = time.split('T');
  byId('weekday').textContent = weekday(time);
}

function choose() {
  if (!control('date').value || !control('clock').value) return;
  update({ when: control('when').value, time: `${control('date').value}T${control('clock').value}`, route: '0' });
}

/** @param {Overview} overview */
export function setUpWhen({ time_zone, example_time }) {
  zone = time_zone === 'Z' ? 'UTC' : time_zone;
  byId('zone').textContent = `Time in ${zone.split('/').pop()?.replaceAll('_', ' ')}`;
  const linked = state.when === 'now' || (['leave', 'arrive'].includes(state.when) && !Number.isNaN(Date.parse(`${state.time}Z`)));
  if (!linked) update({ when: example_time ? 'leave' : 'now', time: example_time });
  control('when').onchange = choose;
  for (const id of ['date', 'clock']) {
    control(id).onchange = () => {
      if (state.when === 'now') control('when').value = 'leave';
      choose();
    };
  }
  watch(['when', 'time'], show);
  show();
}
