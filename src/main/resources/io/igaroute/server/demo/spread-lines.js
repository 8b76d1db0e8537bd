// Draws the roads that many drivers take, each as wide as its share of them.
/** @import { Point } from './types.js' */
import { colour } from './dom.js';
import { decode } from './polyline.js';

const MIN_PIXELS = 1.5;
const MAX_PIXELS = 13;
const OUTLINE_PIXELS = 4;

/**
 * Counts the drivers on each straight segment. A driver counts once on it, in whichever directions.
 * @param {Map<string, number>} routes the number of drivers by encoded polyline
 */
function segmentsOf(routes) {
  /** @type {Map<string, {ends: Point[], drivers: number}>} */
  const segments = new Map();
  for (const [route, drivers] of routes) {
    const points = decode(route);
    const pairs = points.slice(1).map((point, index) => [points[index], point].sort());
    for (const [key, ends] of new Map(pairs.map((pair) => [String(pair), pair]))) {
      segments.set(key, { ends, drivers: drivers + (segments.get(key)?.drivers ?? 0) });
    }
  }
  return [...segments.values()];
}

/**
 * The lines in drawing order. All white outlines come first, so that none cuts through a line at a junction.
 * @param {Map<string, number>} routes the number of drivers by encoded polyline, none of which may be simplified
 * @param {number} total the number of drivers
 */
export function spreadLines(routes, total) {
  const segments = segmentsOf(routes);
  const groups = [...new Set(segments.map(({ drivers }) => drivers))].map((drivers) => ({
    lines: segments.filter((segment) => segment.drivers === drivers).map(({ ends }) => ends),
    weight: MIN_PIXELS + ((MAX_PIXELS - MIN_PIXELS) * drivers) / total,
  }));
  const color = colour('route');
  return [
    ...groups.map(({ lines, weight }) => L.polyline(lines, { color: '#fff', weight: weight + OUTLINE_PIXELS, interactive: false })),
    ...groups.map(({ lines, weight }) => L.polyline(lines, { color, weight, interactive: false })),
  ];
}
