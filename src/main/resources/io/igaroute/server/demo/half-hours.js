// Charts values for each half hour of a day, with a mark at one time.
import { colour } from './dom.js';

/** @param {number} hours */
export function clock(hours) {
  return new Date(hours * 3_600_000).toISOString().slice(11, 16);
}

/**
 * @param {HTMLElement} element
 * @param {{values: (number | null)[], style: uPlot.Series}[]} lines
 * @param {{width: number, unit: string, marked: string}} chart `marked` is a local time, as in "2027-03-02T08:00"
 */
export function plotHalfHours(element, lines, { width, unit, marked }) {
  const hours = Number(marked.slice(11, 13)) + Number(marked.slice(14, 16)) / 60;
  const axis = { grid: { stroke: colour('rule'), width: 1 }, ticks: { show: false }, font: '11px system-ui', stroke: colour('muted'), gap: 3 };
  /** @param {uPlot} chart */
  const mark = (chart) => {
    chart.ctx.fillStyle = colour('ink');
    chart.ctx.fillRect(chart.valToPos(hours, 'x', true) - devicePixelRatio, chart.bbox.top, 2 * devicePixelRatio, chart.bbox.height);
  };
  /** @type {uPlot.Options} */
  const options = {
    width,
    height: 92,
    padding: [8, 14, 0, 0],
    scales: { x: { time: false, range: [0, 24] }, y: { range: (_, __, max) => [0, 1.1 * max] } },
    series: [{}, ...lines.map(({ style }) => ({ width: 2, points: { show: false }, ...style }))],
    axes: [
      { ...axis, size: 20, splits: width < 330 ? [6, 12, 18] : [3, 6, 9, 12, 15, 18, 21], values: (_, all) => all.map(clock) },
      { ...axis, size: 30 + 7 * unit.length, space: 22, values: (_, all) => all.map((value) => `${value} ${unit}`) },
    ],
    legend: { show: false },
    cursor: { y: false, drag: { x: false } },
    hooks: { draw: [mark] },
  };
  return new uPlot(options, [lines[0].values.map((_, index) => index / 2), ...lines.map(({ values }) => values)], element);
}
