// Uses the playground as a person would, in headless Chromium, served by `examples/run playground`.

const assert = require("node:assert/strict");
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { after, afterEach, before, beforeEach, describe, it } = require("node:test");
const { chromium } = require("playwright-core");

const site = "build/playground";
let server;
let address;
let browser;
let page;
let complaints;

const settled = () => page.waitForSelector("body[aria-busy=false]");
const shown = (selector) => page.textContent(selector);
const allShown = (selector) => page.locator(selector).allTextContents();

async function type(text, selector = "#text") {
  await page.fill(selector, text);
  await settled();
}

async function choose(selector, option) {
  await page.selectOption(selector, option);
  await settled();
}

async function open(url) {
  await page.goto("about:blank");
  await page.goto(url);
  await settled();
}

describe("the playground", () => {
  before(async () => {
    server = spawn("examples/run", ["playground", "0"], { stdio: ["ignore", "pipe", "pipe"] });
    let log = "";
    server.stderr.on("data", (chunk) => { log += chunk; });
    const [line] = await Promise.race([once(server.stdout, "data"), once(server, "close")]);
    address = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0] ?? assert.fail(log);
    browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-quic"] });
  });

  after(async () => {
    server.kill();
    await browser?.close();
  });

  beforeEach(async () => {
    page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
    complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    page.on("request", (request) => request.url().startsWith(address) || complaints.push(request.url()));
    await open(address);
  });

  afterEach(async () => {
    await page.close();
    assert.deepEqual(complaints, []);
  });

  it("is at most 1 MB", () => {
    const bytes = fs.readdirSync(site).reduce((sum, name) => sum + fs.statSync(`${site}/${name}`).size, 0);
    assert.ok(bytes <= 1e6, `${bytes} bytes`);
  });

  it("shows the value, with a field for each variable", async () => {
    await type("width * height + 1");
    assert.deepEqual(await allShown("#variables label"), ["width =", "height ="]);
    await type("2^3", "#variables input >> nth=0");
    await type("5", "#variables input >> nth=1");
    assert.equal(await shown("#value"), "41");
    await type("5 +", "#variables input >> nth=1");
    assert.equal(await shown("#value"), "");
    assert.match(await shown("#problems"), /in the value of height: an operand is missing/);
  });

  it("highlights incomplete text, and underlines errors and warnings with their hints", async () => {
    await type("/* 😀π */ sin(pi * 価 $ 2");
    assert.deepEqual(await allShown("#highlight :is(.comment, .function, .constant, .variable, .literal)"),
      ["/* 😀π */", "sin", "pi", "価", "2"]);
    assert.deepEqual(await allShown("#highlight .error"), ["(", "$"]);
    await type("1/2x");
    assert.equal(await shown("#problems .hint"), "write (1/2)*x or 1/(2*x)");
    await type("3!!");
    assert.equal(await shown("#value"), "720");
    assert.deepEqual(await allShown("#highlight .warning"), ["!"]);
    assert.match(await shown("#problems .warning"), /double factorial/);
  });

  it("steps forwards and back, by buttons and by keys", async () => {
    await type("2 * 3 + 4");
    for (let i = 0; i < 4; ++i) {
      await page.click("#next");
    }
    assert.deepEqual(await allShown("#steps [aria-current] td"), ["+", "pop *", "", "2 3 *"]);
    assert.deepEqual(await allShown("#yard .moved"), ["*"]);
    await page.click("#back");
    assert.deepEqual(await allShown("#yard .stack"), ["*"]);
    assert.deepEqual(await allShown("#yard .input"), ["+", "4"]);
    for (const [key, counter] of [["End", 7], ["ArrowRight", 7], ["ArrowLeft", 6], ["Home", 0], ["ArrowRight", 1]]) {
      await page.keyboard.press(key);
      assert.equal(await shown("#counter"), `${counter} of 7`);
    }
  });

  it("shows the notations, the tree, the derivative and a plot", async () => {
    await type("x^3 - 1");
    assert.deepEqual(await allShown("#postfix, #prefix, #derivative"), ["x 3 ^ 1 -", "- ^ x 3 1", "3*x^2"]);
    assert.deepEqual((await allShown("#tree .leaf")).sort(), ["1", "3", "x"]);
    const heights = (await page.getAttribute("#plot .curve:not(.slope)", "d")).match(/ [\d.]+/g).map(Number);
    assert.equal(heights.length, 401);
    assert.ok(heights[0] > heights[200] + 50 && heights[200] > heights[400] + 50, "the cubic rises");
  });

  it("has examples that work, but for those that show a mistake", async () => {
    for (const grammar of ["math", "c", "sql"]) {
      await choose("#grammar", grammar);
      for (const label of (await allShown("#examples option")).slice(1)) {
        await choose("#examples", { label });
        assert.equal(await shown("#value") === "", /mistake|error/i.test(label), label);
        assert.equal(await shown("#problems") !== "", /mistake|error|warning/i.test(label), label);
      }
    }
  });

  it("writes C++ that prints the same value, in each grammar", async () => {
    for (const [grammar, text, field, value] of [
      ["math", "f(t) = t²; # \"\\\nf(`a b`) / 4", "3", "2.25"],
      ["c", "n += 2, n / 2 + '\\n'", "5", "13"],
      ["sql", "upper(\"a b\") || '\\'", "'it''s'", "IT'S\\"],
    ]) {
      await choose("#grammar", grammar);
      await type(text);
      await type(field, "#variables input");
      assert.equal(await shown("#value"), value);
      const program = "build/playground-tools/program";
      execFileSync(process.env.CXX ?? "c++", ["-std=c++20", "-Iinclude", "-x", "c++", "-", "-o", program],
        { input: await shown("#program") });
      assert.equal(String(execFileSync(program)), `${value}\n`);
    }
  });

  it("gives a link that holds the grammar, the text and the values", async () => {
    await choose("#grammar", "sql");
    await type("a || '#&=+% é'");
    await type("'<'", "#variables input");
    await page.click("#link");
    await page.waitForSelector("#link:text('Copied')");
    await open(await page.evaluate(() => navigator.clipboard.readText()));
    assert.equal(await shown("#value"), "<#&=+% é");
    await open(`${address}#grammar=toString&text=%E0%A4%A&var.=`);
    assert.match(await shown("#problems"), /^error at 1:1/);
  });

  it("keeps typed text as text", async () => {
    const markup = "</svg><b id=made>&amp;</b>";
    await type(`\`${markup}\` + 1`);
    assert.equal(await shown("#variables .variable"), markup);
    await page.click("#last");
    assert.equal(await page.locator("#made").count(), 0);
    await choose("#grammar", "sql");
    await type(`'${markup}'`);
    assert.equal(await shown("#value"), markup);
    await type(`1 '${markup}'`);
    assert.ok((await shown("#problems")).includes(markup));
    assert.equal(await page.locator("#made").count(), 0);
  });

  it("answers huge input with the library's refusal, and goes on", async () => {
    await page.evaluate(() => navigator.clipboard.writeText("1+".repeat(5e6)));
    await page.focus("#text");
    await page.keyboard.press("ControlOrMeta+v");
    await page.waitForSelector("#problems :text('longer than the limit of 10000 bytes')");
    await type("(".repeat(5000));
    assert.match(await shown("#problems"), /deeper than the limit of 500 levels/);
    const doublings = Array.from({ length: 60 }, (_, i) => `f${i + 1}(t) = f${i}(t) + f${i}(t + 1);`);
    await type(`f0(t) = t; ${doublings.join(" ")} f60(x)`);
    assert.match(await shown("#problems"), /larger than the limit/);
    await type(Array.from({ length: 1500 }, (_, i) => `v${i}`).join("+"));
    assert.equal(await shown("#value"), "1500");
    assert.match(await shown("#caption"), /limit of 1000 steps/);
  });

  it("works by keyboard alone", async () => {
    const tabTo = async (selector) => {
      for (let presses = 0; await page.locator(`${selector}:focus`).count() === 0; ++presses) {
        assert.ok(presses < 20, `Tab reaches ${selector}`);
        await page.keyboard.press("Tab");
      }
    };
    await tabTo("#text");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type("hyp");
    await settled();
    await tabTo("#completions button");
    await page.keyboard.press("Enter");
    await page.keyboard.type("(3, 4)");
    await settled();
    assert.equal(await shown("#value"), "5");
    await tabTo("#next");
    await page.keyboard.press("Space");
    assert.match(await shown("#caption"), /^push hypot/);
    await tabTo("summary");
    await page.keyboard.press("Enter");
    assert.ok(await page.isVisible("#glossary :text-is('atan2(y, x)')"));
  });

  it("fits the width of a phone", async () => {
    await page.setViewportSize({ width: 340, height: 700 });
    await type(`${"long_name_".repeat(12)} * sin(x) + ${"1 + ".repeat(30)}1`);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
  });
});
