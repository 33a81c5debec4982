// What a trace gives every algorithm: its source, readable cells, links and skipped phases. pages.test.js runs these.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { cells, pram, read, texts, visit, write } from "./support.js";

const MARKED = '#code [aria-current="true"]';

test("the running step's line is marked and in sight", async () => {
  pram("simulate list-ranking -n 8 -o source.html");
  await visit("source.html", async (page) => {
    for (const call of ['let mut links = m.pardo("link"', 'm.pardo("own link"', ' links = m.pardo("link"']) {
      await page.keyboard.press("ArrowRight");
      assert.ok((await page.textContent(MARKED)).includes(call), call);
      const [line, pane] = await Promise.all([MARKED, "#code"].map((each) => page.locator(each).boundingBox()));
      assert.ok(pane.y <= line.y && line.y + line.height <= Math.min(pane.y + pane.height, 720));
    }
    assert.match(await page.textContent("#file"), /^pram\/src\/classics\/list_ranking\.rs, line \d+$/);
  });
  assert.ok(!read("source.html").includes(fileURLToPath(new URL("../../crates", import.meta.url))));
});

test("the source can follow a step into its primitive", async () => {
  pram("simulate scan-compact -n 8 -o inside.html");
  await visit("inside.html#step=1", async (page) => {
    assert.match(await page.textContent(MARKED), /m\.scan\("place"/);
    await page.check("#inside");
    assert.match(await page.textContent(MARKED), /"scan: input"/);
  });
});

test("users' source, names and values stay text", async () => {
  pram("simulate pointer-jumping -n 4 -o plain.html");
  const odd = '<b title="x">&amp;</b>';
  const page = read("plain.html").replace(/(?<=id="run">).*(?=<\/script>)/, (json) => {
    const { run, files } = JSON.parse(json);
    for (const file of files) Object.assign(file, { name: odd, text: `${odd}\n`.repeat(200) });
    for (const array of run.arrays) array.name = odd;
    for (const step of run.steps) step.phase = odd;
    run.arrays[0].cells[0] = JSON.stringify(`(${odd}, 1)`);
    return JSON.stringify({ run, files }).replaceAll("<", "\\u003c");
  });
  write("marked-up.html", page);
  await visit("marked-up.html#step=1", async (page) => {
    assert.equal(await page.textContent(MARKED), odd);
    assert.equal(await page.textContent(".array h3"), `${odd}₁`);
    assert.equal(await page.textContent(".array .value"), JSON.stringify(`(${odd}, 1)`));
    assert.equal(await page.locator("b").count(), 0);
  });
});

test("a struct has a line for each field, names differ, and columns line up", async () => {
  pram("simulate list-ranking -o fields.html");
  await visit("fields.html#step=3", async (page) => {
    assert.deepEqual(await texts(page, ".array h3"), ["own link₁", "link₁", "link₂"]);
    assert.deepEqual(await texts(page, '.array[data-name="own link"] .fields span'), ["to", "length"]);
    const values = await texts(page, ".array .value > span");
    assert.equal(values.length, 3 * 16 * 2);
    assert.ok(values.every((text) => /^(\d+|none)$/.test(text)));
    const lefts = await page.$$eval(".cell", (all) => all.map((cell) => cell.getBoundingClientRect().left));
    assert.equal(new Set(lefts).size, 16);
  });
});

test("every cell that two processors read is marked", async () => {
  pram("simulate pointer-jumping -n 8 --model erew -o shared.html", 1);
  await visit("shared.html", async (page) => {
    const parents = (await cells(page, "parent", "value")).map(Number);
    // Processor v reads cell v and then its parent's, so a cell is shared if it has a child.
    const shared = [...parents.keys()].filter((cell) => parents.some((parent, v) => parent === cell && v !== cell));
    assert.ok(shared.length > 1);
    await page.click("#to-conflict");
    assert.deepEqual(
      await page.$$eval(".cell.conflict", (all) => all.map((cell) => Number(cell.dataset.cell))),
      shared,
    );
  });
});

test("the circle reads as the arrays do", async () => {
  pram("simulate cst paper.csv -o circle.html");
  await visit("circle.html", async (page) => {
    const corners = (await texts(page, '.array[data-name="corners"] .value > span')).sort();
    assert.deepEqual((await texts(page, "#drawing .tick")).sort(), corners);
    await page.getByRole("button", { name: "CEM" }).click();
    const held = await Promise.all([..."abcd"].map((name) => cells(page, name, "value")));
    assert.deepEqual((await texts(page, "#drawing .tick")).sort(), held.flat().sort());
  });
});

test("a link opens a step, and the address follows the reader", async () => {
  pram("simulate sweep-scan -o link.html");
  await visit("link.html#step=5&p=2", async (page) => {
    assert.equal(await page.textContent("#step"), "Step 5 of 8");
    assert.equal(await page.inputValue("#processors"), "2");
    await page.keyboard.press("ArrowRight");
    await page.clock.runFor(1000);
    assert.ok(page.url().endsWith("#step=6&p=2"));
    for (const [fields, heading] of [
      ["step=1&tick=2", "Step 1 of 8, tick 2 of 6"],
      ["step=99", "Step 8 of 8"],
      ["step=x&p=-1", "Input"],
    ]) {
      await page.evaluate((hash) => (location.hash = hash), fields);
      await page.getByText(heading, { exact: true }).waitFor({ timeout: 20_000 });
    }
  });
});

test("a skipped phase is passed over, and still counts", async () => {
  const { work } = JSON.parse(pram("simulate cst paper.csv --format json"));
  pram("simulate cst paper.csv -o skip.html");
  await visit("skip.html#skip=rank&skip=sort", async (page) => {
    await page.getByLabel("Show the phase CST: copies").uncheck();
    const seen = new Set();
    while ((await page.getAttribute("#next", "aria-disabled")) !== "true") {
      await page.keyboard.press("ArrowRight");
      seen.add(await page.textContent('#phases [aria-current="true"]'));
    }
    assert.deepEqual([...seen], ["CEM", "CST: parents", "CST: cycle", "edge check"]);
    assert.equal(await page.textContent("#work"), `${work} of ${work}`);
  });
});
