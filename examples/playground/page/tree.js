// Draws the syntax tree, from its nodes in postfix order.

import { box, boxWidth, byId, html, svg } from "./dom.js";

const mostDrawn = 120;
const levelHeight = 40;
const gap = 8;

/** Each subtree gets a column of its own, and each node stands midway over its operands. */
function measure(nodes) {
  const stack = [];
  for (const { label, arity } of nodes) {
    const children = stack.splice(stack.length - arity);
    const below = children.reduce((sum, child) => sum + child.width, 0);
    const width = Math.max(boxWidth(label) + gap, below);
    let left = (width - below) / 2;
    for (const child of children) {
      child.left = left;
      left += child.width;
    }
    const centres = children.map((child) => child.left + child.centre);
    const half = (boxWidth(label) + gap) / 2;
    const middle = arity > 0 ? (centres[0] + centres.at(-1)) / 2 : half;
    const height = 1 + Math.max(0, ...children.map((child) => child.height));
    stack.push({ label, children, width, height, centre: Math.min(Math.max(middle, half), width - half) });
  }
  return stack.pop();
}

function draw(root, outline) {
  const [width, height] = [root.width, root.height * levelHeight - 10];
  const scale = Math.max(0.7, Math.min(1, byId("tree").clientWidth / width, 315 / height));
  const picture = svg("svg", {
    width: Math.floor(width * scale), height: Math.floor(height * scale),
    viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": outline,
  });
  for (const pending = [{ node: root, left: 0, y: 15 }]; pending.length > 0;) {
    const { node, left, y } = pending.pop();
    for (const child of node.children) {
      const d = `M${left + node.centre} ${y}L${left + child.left + child.centre} ${y + levelHeight}`;
      picture.prepend(svg("path", { class: "edge", d }));
      pending.push({ node: child, left: left + child.left, y: y + levelHeight });
    }
    picture.append(svg("g", { transform: `translate(${left + node.centre} ${y})` },
      box(node.label, node.children.length > 0 ? "branch" : "leaf")));
  }
  return picture;
}

/** A tree that is too large to draw shows as the library's outline. */
export function showTree(nodes = [], outline = "") {
  const isDrawn = nodes.length > 0 && nodes.length <= mostDrawn;
  byId("tree").replaceChildren(isDrawn ? draw(measure(nodes), outline) : html("pre", {}, outline));
}
