// The text area, with its colours, underlines and completions.

import { byId, html } from "./dom.js";

/** The library refuses text of more bytes than this, so it is not worth colouring. */
export const longestText = 10000;

/** Browsers take seconds to lay out megabytes in a text area, so no more than this is put in. */
export const longestPaste = 100000;

const area = byId("text");

/** The text that is shown in colour, and the classes of each of its UTF-16 units. */
let painted = { text: "", classes: [] };

export const byteLength = (text) => new TextEncoder().encode(text).length;

/** The library counts bytes of UTF-8, and JavaScript counts units of UTF-16. */
function byteToIndex(text) {
  const indices = [];
  let index = 0;
  for (const letter of text) {
    indices.push(...Array(byteLength(letter)).fill(index));
    index += letter.length;
  }
  return (byte) => indices[byte] ?? text.length;
}

function paint(text, classes) {
  const isPlain = text.length > longestText;
  painted = isPlain ? { text: "", classes: [] } : { text, classes };
  // The last space gives an empty last line its height, and an error at the end its underline.
  const shown = `${painted.text}\u00a0`;
  const runs = document.createDocumentFragment();
  for (let begin = 0, end = 1; end <= shown.length; ++end) {
    if (end === shown.length || classes[end] !== classes[begin]) {
      runs.append(html("span", { class: classes[begin] ?? "" }, shown.slice(begin, end)));
      begin = end;
    }
  }
  byId("editor").classList.toggle("plain", isPlain);
  byId("highlight").replaceChildren(runs);
  byId("highlight").scrollTop = area.scrollTop;
}

/** Shows an edit at once. What it left alone keeps its colour until the library has answered. */
export function showEdit() {
  const [before, after] = [painted.text, area.value];
  const shorter = after.length > longestText ? 0 : Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) {
    ++head;
  }
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) {
    ++tail;
  }
  const kept = painted.classes;
  paint(after, shorter === 0 ? [] : kept.slice(0, head).concat(
    Array(after.length - head - tail), kept.slice(before.length - tail, before.length)));
}

export function showColours(text, spans, problems) {
  const classes = Array(text.length + 1).fill("");
  const indexOf = byteToIndex(text);
  for (const { offset, length, kind } of spans) {
    classes.fill(kind, indexOf(offset), indexOf(offset + length));
  }
  for (const { offset, length, severity } of problems.filter(({ line }) => line > 0)) {
    const end = Math.max(indexOf(offset + length), indexOf(offset + 1), indexOf(offset) + 1);
    for (let at = indexOf(offset); at < end; ++at) {
      classes[at] += ` ${severity}`;
    }
  }
  paint(text, classes);
}

function replace(text, begin, end) {
  area.focus();
  area.setRangeText(text, begin, end, "end");
  area.dispatchEvent(new Event("input"));
}

export function showCompletions(text, { offset, length, items } = { items: [] }) {
  const indexOf = byteToIndex(text);
  byId("completions").replaceChildren(...items.map((item) => {
    const button = html("button", { title: item.summary }, item.usage);
    button.onclick = () => replace(item.text, indexOf(offset), indexOf(offset + length));
    return button;
  }));
}

area.addEventListener("scroll", () => {
  byId("highlight").scrollTop = area.scrollTop;
});

area.addEventListener("paste", (event) => {
  const pasted = event.clipboardData.getData("text/plain");
  if (pasted.length > longestPaste) {
    event.preventDefault();
    replace(pasted.slice(0, longestPaste), area.selectionStart, area.selectionEnd);
  }
});
