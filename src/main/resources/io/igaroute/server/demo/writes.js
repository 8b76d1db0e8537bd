// Changes the server's traffic, asking for the token where one is needed. The token is kept only in memory.
/** @import { Report, Status } from './types.js' */
import { call, Refused } from './api.js';
import { byId, control } from './dom.js';
import { state } from './state.js';
import { localTime, serverTime } from './when.js';

const AROUND_MILLIS = 2 * 3_600_000;

let token = '';

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener */
export function onTrafficChange(listener) {
  listeners.push(listener);
}

/** @param {string} complaint */
async function askForToken(complaint) {
  const dialog = /** @type {HTMLDialogElement} */ (byId('token-dialog'));
  byId('token-error').textContent = complaint;
  dialog.returnValue = '';
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener('close', resolve, { once: true }));
  token = dialog.returnValue ? control('token').value.trim() : '';
  control('token').value = '';
  if (!token) throw new Error('Without the token, the traffic was not changed.');
}

/**
 * Does work that needs the right to write. If the server refuses the token, it asks for another and tries again.
 * @template T
 * @param {(headers: Record<string, string>) => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function withToken(work) {
  /** @type {Status} */
  const status = await call('traffic/status');
  if (status.needs_token && !token) await askForToken('');
  for (;;) {
    try {
      return await work(token ? { Authorization: `Bearer ${token}` } : {});
    } catch (error) {
      if (!(error instanceof Refused) || error.status !== 401) throw error;
      await askForToken('That was not the right token.');
    }
  }
}

/**
 * @param {'POST' | 'PUT' | 'DELETE'} method
 * @param {BodyInit} [body]
 * @param {Record<string, string>} [parameters]
 */
export async function write(method, body, parameters = {}) {
  /** @type {Report} */
  const report = await withToken((headers) => call('traffic', parameters, { method, body, headers }));
  listeners.forEach((listener) => listener());
  return report;
}

/**
 * Posts a reading for a way. It expires after an hour, so that the demo leaves no lasting mark on a server. If the
 * visitor has chosen a time, it holds for two hours either side of that time, and expires no sooner than their end.
 * @param {number} way
 * @param {{volume?: number, occupancy?: number, closed: boolean}} values
 */
export function setRoad(way, values) {
  if (state.when === 'now') return write('POST', JSON.stringify([{ osm_way_id: way, ...values, ttl: 3600 }]));
  const chosen = Date.parse(`${state.time}Z`);
  const ahead = (chosen + AROUND_MILLIS - Date.parse(`${localTime(Date.now())}Z`)) / 1000;
  const [valid_from, valid_until] = [-AROUND_MILLIS, AROUND_MILLIS].map((shift) => serverTime(new Date(chosen + shift).toISOString().slice(0, 16)));
  return write('POST', JSON.stringify([{ osm_way_id: way, ...values, valid_from, valid_until, ttl: Math.max(3600, ahead) }]));
}
