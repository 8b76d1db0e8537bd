// What the visitor has chosen. It lives in the address bar, so a link reproduces the view.
/** @import { Point } from './types.js' */

const DEFAULTS = { when: '', time: '', tab: 'time', route: '0', preset: 'tuned', population: '', seed: '', hide: '', background: '', view: '' };

/** @typedef {typeof DEFAULTS & {points: Point[]}} State */

/**
 * @param {string} text as in "43.73, 7.42"
 * @returns {Point | null}
 */
export function parsePoint(text) {
  const [lat, lon, more] = text.trim().split(/[\s,]+/).map(Number);
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && more === undefined ? [lat, lon] : null;
}

const query = new URLSearchParams(location.search);

/** @type {State} */
export const state = {
  ...DEFAULTS,
  ...Object.fromEntries([...query].filter(([key]) => Object.hasOwn(DEFAULTS, key))),
  points: query.getAll('point').map(parsePoint).filter((point) => point !== null),
};

/** @type {{keys: (keyof State)[], listener: () => void}[]} */
const watchers = [];

/**
 * @param {(keyof State)[]} keys
 * @param {() => void} listener
 */
export function watch(keys, listener) {
  watchers.push({ keys, listener });
}

/** @param {Partial<State>} changes */
export function update(changes) {
  Object.assign(state, changes);
  const { points, ...rest } = state;
  const chosen = Object.entries(rest).filter(([key, value]) => value !== DEFAULTS[/** @type {keyof DEFAULTS} */ (key)]);
  const address = new URLSearchParams([...points.map((point) => ['point', point.join()]), ...chosen]);
  history.replaceState(null, '', `?${String(address).replaceAll('%2C', ',')}`);
  watchers.filter(({ keys }) => keys.some((key) => key in changes)).forEach(({ listener }) => listener());
}
