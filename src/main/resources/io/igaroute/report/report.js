// Draws each chart of a report from the JSON in its data-chart attribute.

/**
 * @typedef {{label: string, joined: boolean, x: number[], y: (number | null)[], low: number[], high: number[]}} Trace
 * @typedef {{x_label: string, y_label: string, traces: Trace[], cloud?: Trace, log_x?: boolean, log_y?: boolean, categories?: string[]}} Chart
 */

// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS = ['#d55e00', '#0072b2', '#009e73', '#000000', '#cc79a7', '#e69f00', '#56b4e9', '#888888'];

/** @type {string[]} */
const named = [];

/**
 * Traces whose labels start with the same word have one colour throughout the page.
 * @param {Trace} trace
 */
function colourOf(trace) {
  const name = trace.label.split(' ')[0];
  if (!named.includes(name)) named.push(name);
  return COLOURS[named.indexOf(name) % COLOURS.length];
}

/**
 * Draws whiskers for intervals, and a label beside any trace that is a single point.
 * @param {uPlot} plot
 * @param {Chart} chart
 */
function annotate(plot, chart) {
  const pen = plot.ctx;
  pen.save();
  pen.lineWidth = 2 * devicePixelRatio;
  pen.font = `${12 * devicePixelRatio}px system-ui, sans-serif`;
  const { cloud } = chart;
  cloud?.x.forEach((x, i) => {
    pen.fillStyle = `${colourOf(cloud)}66`;
    const [left, top] = [plot.valToPos(x, 'x', true), plot.valToPos(Number(cloud.y[i]), 'y', true)];
    if (top > plot.bbox.top) pen.fillRect(left - devicePixelRatio, top - devicePixelRatio, 3 * devicePixelRatio, 3 * devicePixelRatio);
  });
  chart.traces.forEach((trace) => {
    pen.strokeStyle = pen.fillStyle = colourOf(trace);
    trace.low.forEach((low, i) => {
      const x = plot.valToPos(trace.x[i], 'x', true);
      pen.beginPath();
      pen.moveTo(x, plot.valToPos(low, 'y', true));
      pen.lineTo(x, plot.valToPos(trace.high[i], 'y', true));
      pen.stroke();
    });
    if (trace.x.length === 1 && trace.y[0] !== null) {
      const rank = chart.traces.filter((other) => other.y[0] === trace.y[0] && other.x[0] < trace.x[0]).length;
      pen.textAlign = 'center';
      const lift = (14 + 14 * (rank % 3)) * devicePixelRatio;
      pen.fillText(trace.label, plot.valToPos(trace.x[0], 'x', true), plot.valToPos(trace.y[0], 'y', true) - lift);
    }
  });
  pen.restore();
}

/**
 * @param {Chart} chart
 * @param {number[]} places every x of the chart, in order
 * @returns {{scale: uPlot.Scale, axis: uPlot.Axis}}
 */
function horizontal(chart, places) {
  const { categories, x_label: label } = chart;
  const [min, max] = [places[0], places[places.length - 1]];
  if (categories) {
    return {
      scale: { time: false, range: [-0.5, categories.length - 0.5] },
      axis: { label, splits: () => categories.map((_, i) => i), values: () => categories },
    };
  }
  if (!chart.log_x) {
    const margin = (max - min) / 50;
    const wholeSteps = [0, 1, 2, 3, 4, 5, 6].flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power));
    const axis = !chart.cloud && places.every(Number.isInteger) ? { label, incrs: wholeSteps } : { label };
    return { scale: { time: false, range: [min - margin, max + margin] }, axis };
  }
  const round = [-2, -1, 0, 1, 2, 3].flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power));
  const ticks = places.every(Number.isInteger) ? places : round.filter((x) => x > min / 1.4 && x < max * 1.4);
  return {
    scale: { time: false, distr: 3, range: () => [min / 1.4, max * 1.4] },
    axis: { label, splits: () => ticks, filter: (_, all) => all, values: () => ticks.map(String) },
  };
}

/** @param {HTMLElement} element */
function draw(element) {
  /** @type {Chart} */
  const chart = JSON.parse(element.dataset.chart ?? '');
  const data = uPlot.join(chart.traces.map((trace) => [trace.x, trace.y]));
  const { scale, axis } = horizontal(chart, Array.from(data[0]));
  const heights = chart.traces.flatMap((trace) => [0, ...trace.y.map(Number), ...trace.low, ...trace.high]);
  const [bottom, top] = [Math.min(...heights), Math.max(...heights) || 1];
  const room = (top - bottom) / 25;
  /** @type {uPlot.Series[]} */
  const series = chart.traces.map((trace) => {
    const colour = colourOf(trace);
    const points = { show: trace.x.length < 40 || !trace.joined, size: 8, fill: colour };
    return { label: trace.label, stroke: colour, width: 2, points, ...(trace.joined ? {} : { paths: () => null }) };
  });
  /** @type {uPlot.Options} */
  const options = {
    width: element.clientWidth,
    height: 320,
    series: [{}, ...series],
    scales: { x: scale, y: chart.log_y ? { distr: 3 } : { range: [bottom - room, top + 3 * room] } },
    axes: [axis, { label: chart.y_label }],
    legend: { live: false },
    cursor: { show: false },
    hooks: { draw: [(plot) => annotate(plot, chart)] },
  };
  new uPlot(options, data, element);
}

document.querySelectorAll('div').forEach((element) => element.dataset.chart && draw(element));
