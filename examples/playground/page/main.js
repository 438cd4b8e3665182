// Ties the page together: reads the controls, asks the library, and shows its answers.

import { byId, html, note } from "./dom.js";
import { byteLength, longestPaste, longestText, showColours, showCompletions, showEdit } from "./editor.js";
import { examples } from "./examples.js";
import { ask } from "./library.js";
import { showNoPlot, showPlot } from "./plot.js";
import { showTree } from "./tree.js";
import { showSteps } from "./yard.js";

const mostFields = 48;

/** What was typed for each variable. It is kept while the variable is out of the text. */
let values = new Map();
let variables = [];
let listedGrammar = null;
let linkTimer;
let isTyping = false;
let isBusy = false;
let isStale = false;

// Showing an answer

function showProblems(problems) {
  const inOrder = [...problems].sort((a, b) => a.line - b.line || a.column - b.column);
  byId("problems").replaceChildren(...inOrder.map(({ severity, line, column, cause, hint }) =>
    html("li", { class: severity },
      html("strong", {}, line > 0 ? `${severity} at ${line}:${column}` : severity), " ", cause, " ",
      html("span", { class: "hint" }, hint))));
}

function variableField({ name, text }) {
  const field = html("input", { value: text, spellcheck: false, autocapitalize: "off", maxlength: 1000 });
  field.oninput = () => {
    values.set(name, field.value);
    refresh();
  };
  return html("label", {}, html("span", { class: "variable" }, name), " =", field);
}

/** The fields are made anew only when the names change, so that the one in use keeps the focus. */
function showVariables(found) {
  const names = found.slice(0, mostFields).map(({ name }) => name);
  if (JSON.stringify(names) !== JSON.stringify(variables) || names.length === 0) {
    variables = names;
    byId("variables").replaceChildren(...found.slice(0, mostFields).map(variableField),
      ...(found.length > mostFields ? [note("The other variables are 1.")] : []));
    byId("along").replaceChildren(...names.map((name) =>
      new Option(name, name, false, name === found.find(({ isPlotted }) => isPlotted).name)));
  }
  byId("variables").querySelectorAll("input").forEach((field, index) => {
    field.ariaInvalid = !found[index].isValid;
  });
}

function showAnswer(text, answer) {
  const { spans = [], problems, whyNoSteps = "The steps show once the text has no syntax error." } = answer;
  if (text.length <= longestText) {
    showColours(text, spans, problems);
  }
  showCompletions(text, isTyping ? answer.completions : undefined);
  showProblems(text.trim() === "" ? [] : problems);
  if (answer.variables) {
    showVariables(answer.variables);
  }
  for (const id of ["value", "postfix", "prefix", "derivative", "latex", "program"]) {
    byId(id).textContent = answer[id] ?? "";
  }
  byId("derivative-label").textContent = `Derivative by ${byId("along").value || "x"}`;
  showSteps(answer.steps, answer.steps ? "" : whyNoSteps);
  showTree(answer.tree, answer.outline);
}

function showGlossary(entries) {
  byId("glossary").replaceChildren(...entries.map(({ usage, others, summary }) =>
    html("div", {}, html("dt", {}, usage), html("dd", {}, summary,
      others.length > 0 ? ` Also ${others.join("  ")}` : ""))));
}

// Asking the library

async function plot(request, answer) {
  const [from, to] = [byId("from").valueAsNumber, byId("to").valueAsNumber];
  if (answer.value === undefined || variables.length === 0) {
    showNoPlot("The plot shows once the text has a variable, and no error.");
  } else if (!(from < to && Number.isFinite(to - from))) {
    showNoPlot("The range must go from a smaller number to a larger one.");
  } else {
    await ask("plot", ...request).then((samples) => showPlot(samples, from, to),
      (failure) => showNoPlot(`There is no plot: ${failure.message}.`));
  }
}

async function update() {
  const grammar = byId("grammar").value;
  const whole = byId("text").value;
  // One character past the limit is enough for the library to refuse it.
  const text = whole.slice(0, longestText + 1);
  const cursor = byteLength(text.slice(0, byId("text").selectionStart));
  const request = [grammar, text, cursor, byId("along").value, byId("from").valueAsNumber,
    byId("to").valueAsNumber, ...[...values].flat()];
  const answer = await ask("analyse", ...request).catch((failure) =>
    ({ problems: [{ severity: "error", line: 0, cause: failure.message, hint: "" }] }));
  if (isStale) {
    return;
  }
  document.body.dataset.grammar = grammar;
  showAnswer(text, answer);
  writeLink(grammar, text);
  if (grammar === "math") {
    await plot(request, answer);
  }
  if (grammar !== listedGrammar && answer.spans) {
    showGlossary(await ask("glossary", grammar));
    listedGrammar = grammar;
  }
}

/** Changes that come while the library is at work are answered together afterwards. */
async function refresh() {
  isStale = true;
  if (isBusy) {
    return;
  }
  document.body.ariaBusy = isBusy = true;
  try {
    while (isStale) {
      isStale = false;
      await update();
    }
  } finally {
    document.body.ariaBusy = isBusy = false;
  }
}

// Examples and links

function load(grammar, text, newValues) {
  byId("grammar").value = grammar;
  byId("examples").replaceChildren(new Option("Choose…", ""),
    ...examples[grammar].map(({ title }, index) => new Option(title, index)));
  byId("examples").selectedIndex = 1 + examples[grammar].findIndex((each) => each.text === text);
  byId("text").value = text.slice(0, longestPaste);
  values = new Map(newValues);
  isTyping = false;
  showVariables([]);
  showEdit();
  refresh();
}

function loadExample(grammar, index) {
  const { text, values: given = {} } = examples[grammar][index];
  load(grammar, text, Object.entries(given));
}

/** The text goes after the `#`, which browsers never send to a server. */
function writeLink(grammar, text) {
  const given = variables.filter((name) => values.has(name));
  byId("link").hash = new URLSearchParams([["grammar", grammar], ["text", text],
    ...given.map((name) => [`var.${name}`, values.get(name)])]);
  byId("link").textContent = "Copy link";
  // Some browsers allow only a few changes of address a second.
  clearTimeout(linkTimer);
  linkTimer = setTimeout(() => history.replaceState(null, "", byId("link").hash), 300);
}

function readLink() {
  clearTimeout(linkTimer);
  const link = new URLSearchParams(location.hash.slice(1));
  const grammar = Object.hasOwn(examples, link.get("grammar")) ? link.get("grammar") : "math";
  if (link.has("text")) {
    load(grammar, link.get("text"), [...link].filter(([key]) => key.startsWith("var."))
      .slice(0, mostFields).map(([key, value]) => [key.slice(4), value.slice(0, longestText + 1)]));
  } else {
    loadExample(grammar, 0);
  }
}

byId("text").addEventListener("input", () => {
  isTyping = true;
  byId("examples").value = "";
  showCompletions("");
  showEdit();
  refresh();
});
// Text that the user has typed is kept, so that it can be tried in another grammar.
byId("grammar").onchange = ({ target }) =>
  (byId("examples").value === "" ? load(target.value, byId("text").value, values) : loadExample(target.value, 0));
byId("examples").onchange = ({ target }) => target.value && loadExample(byId("grammar").value, target.value);
byId("along").onchange = byId("from").oninput = byId("to").oninput = refresh;
byId("link").onclick = async (event) => {
  event.preventDefault();
  history.replaceState(null, "", byId("link").hash);
  try {
    await navigator.clipboard.writeText(byId("link").href);
    byId("link").textContent = "Copied";
  } catch {
    byId("link").textContent = "Copy it from the address bar";
  }
};
window.addEventListener("hashchange", readLink);
window.addEventListener("resize", refresh);
readLink();
