// Plots the values and slopes that the library has computed at evenly spaced points.

import { byId, html, note, svg } from "./dom.js";

const height = 230;
const margin = { left: 46, right: 12, top: 8, bottom: 22 };

/** The range to show. The few largest values are left out if they would flatten all the rest. */
function verticalRange(values) {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  const outliers = Math.floor(sorted.length * 0.04);
  let [low, high] = [sorted[outliers], sorted.at(-1 - outliers)];
  if (high === low || sorted.at(-1) - sorted[0] < 5 * (high - low)) {
    [low, high] = [sorted[0], sorted.at(-1)];
  }
  const padding = (high - low) * 0.08 || Math.abs(high) * 0.1 || 1;
  return [low - padding, high + padding];
}

/** The slopes widen the range only if that leaves the values a fair share of it. */
function sharedRange(values, slopes) {
  const [own, both] = [verticalRange(values), verticalRange([...values, ...slopes])];
  return both[1] - both[0] < 4 * (own[1] - own[0]) ? both : own;
}

/** About five round numbers from `low` to `high`. */
function ticks(low, high) {
  const power = 10 ** Math.floor(Math.log10((high - low) / 6));
  const step = power * [1, 2, 5, 10].find((factor) => (high - low) / (power * factor) <= 6);
  const first = Math.ceil(low / step);
  return Array.from({ length: 7 }, (_, i) => (first + i) * step).filter((tick) => tick <= high);
}

function tickText(tick) {
  const size = Math.abs(tick);
  return size >= 1e5 || (size > 0 && size < 1e-3)
    ? Number(tick.toPrecision(3)).toExponential() : String(Number(tick.toPrecision(6)));
}

/** The line breaks where there is no value, and where it leaps right across the picture. */
function curve(values, toX, toY) {
  const clamp = (y) => Math.max(-height, Math.min(y, 2 * height));
  const ys = values.map((value) => (value === null ? NaN : clamp(toY(value))));
  return ys.map((y, i) => {
    const pen = Math.abs(y - ys[i - 1]) < height ? "L" : "M";
    return Number.isNaN(y) ? "" : `${pen}${toX(i).toFixed(1)} ${y.toFixed(1)}`;
  }).join("");
}

export const showNoPlot = (reason) => byId("plot").replaceChildren(note(reason));

export function showPlot({ values, slopes, at, value }, from, to) {
  const [low, high] = values.some(Number.isFinite) ? sharedRange(values, slopes) : [];
  if (!Number.isFinite(high - low)) {
    showNoPlot("There are no values in this range that can be drawn.");
    return;
  }
  const width = byId("plot").clientWidth;
  const [right, bottom] = [width - margin.right, height - margin.bottom];
  const across = (share) => margin.left + share * (right - margin.left);
  const toX = (x) => across((x - from) / (to - from));
  const toY = (y) => bottom - ((y - low) / (high - low)) * (bottom - margin.top);
  const sampleX = (index) => across(index / (values.length - 1));
  const picture = svg("svg", {
    width, height, role: "img", "aria-label": `The value and its derivative from ${from} to ${to}`,
  });
  const gridLine = (tick, d) => svg("path", { class: tick === 0 ? "grid axis" : "grid", d });
  for (const x of ticks(from, to)) {
    picture.append(gridLine(x, `M${toX(x)} ${margin.top}V${bottom}`),
      svg("text", { class: "label", x: toX(x), y: height - 6 }, tickText(x)));
  }
  for (const y of ticks(low, high)) {
    picture.append(gridLine(y, `M${margin.left} ${toY(y)}H${right}`),
      svg("text", { class: "label end", x: margin.left - 5, y: toY(y) + 4 }, tickText(y)));
  }
  // An inner svg element cuts off what lies below the axis.
  const curves = svg("svg", { width, height: bottom },
    svg("path", { class: "curve slope", d: curve(slopes, sampleX, toY) }),
    svg("path", { class: "curve", d: curve(values, sampleX, toY) }));
  if (at !== null && value !== null && at >= from && at <= to && value >= low && value <= high) {
    curves.append(svg("circle", { class: "point", cx: toX(at), cy: toY(value), r: 5 }));
  }
  picture.append(curves);
  byId("plot").replaceChildren(picture, html("p", { class: "note legend" },
    html("span", { class: "operation" }, "── value"), "\u2003",
    html("span", { class: "variable" }, slopes.length > 0 ? "╌╌ derivative" : "")));
}
