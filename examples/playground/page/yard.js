// Steps through the library's trace, as a railway picture and as a table.

import { box, boxWidth, byId, html, svg } from "./dom.js";

const radius = 36;
const firstWagon = radius + 10;
const stackPitch = 28;
const deepestShown = 4;
const mainLine = 40;

let steps = [];
let position = 0;
let notice = "";
/** Where each wagon of the last picture stood, so that it can roll from there. */
let lastPlaces = new Map();

/** A wagon's id is the index of the step that takes it from the input. */
function applyStep(yard, step, id) {
  if (step.action === "push") {
    yard.stack.push({ id, label: step.moved });
  } else if (step.action === "output") {
    yard.output.push({ id, label: step.moved });
  } else if (step.action === "pop") {
    yard.output.push({ id: yard.stack.pop().id, label: step.moved });
  } else if (step.action === "discard") {
    yard.stack.pop();
  }
}

function yardAfter(count) {
  const yard = { input: [], output: [], stack: [] };
  steps.forEach((step, id) => {
    if (id < count) {
      applyStep(yard, step, id);
    } else if (step.takesToken) {
      yard.input.push({ id, label: step.token });
    }
  });
  return yard;
}

function tracks(reach, offset) {
  const bend = radius - offset;
  return `M${-reach} ${offset}H${reach}M${offset} ${radius}V${firstWagon + 4.2 * stackPitch}` +
    `M${radius} ${offset}A${bend} ${bend} 0 0 0 ${offset} ${radius}` +
    `M${-radius} ${offset}A${bend} ${bend} 0 0 1 ${-offset} ${radius}`;
}

/** Places the wagons that are within `reach` of the junction. `side` is 1 for its right. */
function lineUp(wagons, track, side, reach) {
  const placed = [];
  let distance = firstWagon;
  for (const wagon of wagons) {
    if (distance < reach) {
      placed.push({ ...wagon, track, x: side * (distance + boxWidth(wagon.label) / 2), y: 0 });
      distance += boxWidth(wagon.label) + 4;
    }
  }
  return placed;
}

function placeWagons(yard, reach) {
  const onSiding = yard.stack.slice(-deepestShown).reverse().map((wagon, depth) =>
    ({ ...wagon, track: "stack", x: 0, y: firstWagon + 12 + depth * stackPitch }));
  return [...lineUp(yard.input, "input", 1, reach),
    ...lineUp([...yard.output].reverse(), "output", -1, reach), ...onSiding];
}

/** Moves a wagon from its last place, round the curve if it enters or leaves the siding. */
function roll(shape, from, to) {
  const corner = { x: Math.sign(from.x + to.x) * radius * 0.3, y: radius * 0.3 };
  const route = (from.y === 0) === (to.y === 0) ? [from, to] : [from, corner, to];
  shape.animate(route.map(({ x, y }) => ({ transform: `translate(${x}px, ${y}px)` })),
    { duration: 280, easing: "ease-out" });
}

function drawYard(animated) {
  const reach = byId("yard").clientWidth / 2;
  const yard = yardAfter(position);
  const step = steps[position - 1];
  const arrivals = { push: yard.stack, output: yard.output, pop: yard.output }[step?.action];
  const label = (x, y, text) => svg("text", { class: "label", x, y }, text);
  const hidden = yard.stack.length - deepestShown;
  const scene = svg("g", { transform: `translate(${reach} ${mainLine})` },
    svg("path", { class: "sleepers", d: tracks(reach, 0) }),
    svg("path", { class: "rails", d: tracks(reach, -5) + tracks(reach, 5) }),
    label(44 - reach, -24, "OUTPUT"), label(reach - 38, -24, "INPUT"),
    label(hidden > 0 ? 90 : 62, firstWagon + 4 * stackPitch + 4, hidden > 0 ? `STACK, ${hidden} MORE` : "STACK"));
  if (step && !arrivals) {
    scene.append(box(step.action === "discard" ? `${step.moved} ${step.token}` : step.token, "gone"));
  }
  const places = placeWagons(yard, reach);
  for (const place of places) {
    const shape = box(place.label, place.id === arrivals?.at(-1).id ? "moved" : place.track);
    shape.setAttribute("transform", `translate(${place.x} ${place.y})`);
    scene.append(shape);
    if (animated && lastPlaces.has(place.id)) {
      roll(shape, lastPlaces.get(place.id), place);
    }
  }
  lastPlaces = new Map(places.map((place) => [place.id, place]));
  byId("yard").replaceChildren(scene);
}

const actionWords = (step) =>
  step.action === "keep" ? `pass ${step.token}` : `${step.action} ${step.moved}`;

function fillTable() {
  const yard = { output: [], stack: [] };
  const most = 12;
  const labels = (wagons) => wagons.slice(-most).map(({ label }) => label);
  byId("steps").replaceChildren(...steps.map((step, id) => {
    applyStep(yard, step, id);
    const row = html("tr", {}, ...[
      step.offset === steps[id - 1]?.offset ? "" : step.token || "end",
      actionWords(step),
      labels(yard.stack).reverse().join(" ") + (yard.stack.length > most ? " …" : ""),
      (yard.output.length > most ? "… " : "") + labels(yard.output).join(" "),
    ].map((text) => html("td", {}, text)));
    row.onclick = () => goTo(id + 1);
    return row;
  }));
}

function markRow() {
  const rows = [...byId("steps").rows];
  rows.forEach((row, index) => {
    row.classList.toggle("ahead", index >= position);
    row.ariaCurrent = index === position - 1 ? "step" : null;
  });
  const scroller = byId("steps-scroller");
  const rowsAbove = Math.floor(scroller.clientHeight / 2 / rows[0]?.offsetHeight);
  const top = rows[Math.max(0, position - rowsAbove)];
  scroller.scrollTop = top ? top.offsetTop - rows[0].offsetTop : 0;
}

function goTo(wanted) {
  const previous = position;
  position = Math.max(0, Math.min(wanted, steps.length));
  const step = steps[position - 1];
  byId("caption").replaceChildren(
    ...(step ? [html("strong", {}, actionWords(step)), " ", step.reason] : [notice]));
  byId("counter").textContent = `${position} of ${steps.length}`;
  byId("step").max = steps.length;
  byId("step").value = position;
  // A button that is truly disabled would drop the keyboard's focus.
  byId("first").ariaDisabled = byId("back").ariaDisabled = position === 0;
  byId("last").ariaDisabled = byId("next").ariaDisabled = position === steps.length;
  drawYard(Math.abs(position - previous) === 1 && !matchMedia("(prefers-reduced-motion)").matches);
  markRow();
}

/** Goes back to the start, unless the steps are those already shown. */
export function showSteps(trace = [], whyNone = "") {
  notice = whyNone ||
    "Operands roll straight to the output. Operators wait on the siding for their turn.";
  if (trace.length === 0 || JSON.stringify(trace) !== JSON.stringify(steps)) {
    steps = trace;
    position = 0;
    fillTable();
    goTo(0);
  }
}

const moves = {
  first: () => goTo(0),
  back: () => goTo(position - 1),
  next: () => goTo(position + 1),
  last: () => goTo(steps.length),
};
const keys = { Home: moves.first, ArrowLeft: moves.back, ArrowRight: moves.next, End: moves.last };

for (const [id, move] of Object.entries(moves)) {
  byId(id).onclick = move;
}
byId("step").oninput = () => goTo(Number(byId("step").value));

document.addEventListener("keydown", (event) => {
  const usesKeysItself = event.target.closest("textarea, input, select, .scroller, dd");
  if (keys[event.key] && !usesKeysItself && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    keys[event.key]();
  }
});

window.addEventListener("resize", () => drawYard(false));
