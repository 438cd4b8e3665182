// Makes elements. Strings become text nodes and are never read as markup, so typed text stays text.

export const byId = (id) => document.getElementById(id);

function fill(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

export const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const note = (text) => html("p", { class: "note" }, text);

/** The width of a box around a label. Characters from U+2E80 on are mostly two columns wide. */
export const boxWidth = (label) =>
  [...label].reduce((width, letter) => width + (letter.codePointAt(0) < 0x2e80 ? 9 : 16), 16);

/** A label in a rounded box, centred on the origin: a wagon, or a node of the tree. */
export function box(label, kind) {
  const width = boxWidth(label);
  return svg("g", { class: `box ${kind}` },
    svg("rect", { x: -width / 2, y: -12, width, height: 24, rx: 5 }),
    svg("text", { y: 5 }, label));
}
