// Each kind of picture, step by step. pages.test.js runs these.

import assert from "node:assert/strict";
import { test } from "node:test";
import { cells, pram, texts, visit, write } from "./support.js";

const view = (page) => page.getAttribute("#picture svg", "data-view");
const boxes = (page, state = "") => texts(page, `#picture .node${state} > text`);
const press = async (page, times) => {
  for (let left = times; left > 0; left--) await page.keyboard.press("ArrowRight");
};

/** The two ends of each line of a kind. */
function ends(page, selector) {
  return page.$$eval(`#picture ${selector}`, (all) => all.map((line) => line.dataset.ends.split(" ").map(Number)));
}

/** The arrows that a table of targets calls for. */
const arrows = (targets) => targets.flatMap((to, from) => (to === from ? [] : [[from, to]]));

test("a sweep fills its tree upwards and then downwards", async () => {
  write("four.txt", "3\n1\n4\n2\n");
  pram("simulate sweep-scan four.txt -o levels.html");
  await visit("levels.html", async (page) => {
    assert.equal(await view(page), "levels");
    assert.equal(await page.locator("#picture path").count(), 6);
    for (const written of [["4", "6"], ["0"], ["0", "4"], ["0", "3", "4", "8"]]) {
      await press(page, 1);
      assert.deepEqual(await boxes(page, ".written"), written);
    }
  });
});

test("a primitive's values flow from the cells that it reads", async () => {
  write("four.txt", "3\n1\n4\n2\n");
  pram("simulate reduce four.txt -o flow.html");
  await visit("flow.html#step=2", async (page) => {
    assert.equal(await view(page), "flow");
    assert.deepEqual(await boxes(page, ".written"), ["4", "6"]);
    assert.equal(await page.locator("#picture path.read").count(), 4);
    await press(page, 1);
    assert.deepEqual([await boxes(page, ".read"), await boxes(page, ".written")], [["4", "6"], ["10"]]);
  });
});

test("a network has a row for each layer", async () => {
  write("four.txt", "3\n1\n4\n2\n");
  pram("simulate bitonic-sort four.txt -o network.html");
  await visit("network.html#step=4", async (page) => {
    assert.deepEqual((await boxes(page)).join(""), ["3142", "3142", "1324", "1234", "1234"].join(""));
  });
});

test("a recursion's tree fills as its calls end", async () => {
  write("four.txt", "3\n1\n4\n2\n");
  pram("simulate merge-sort four.txt -o calls.html");
  await visit("calls.html#step=2", async (page) => {
    assert.equal(await view(page), "calls");
    assert.deepEqual(await boxes(page), ["", "", "3", "1", "", "", ""]);
    assert.deepEqual(await boxes(page, ".written"), ["1"]);
    await page.keyboard.press("End");
    assert.deepEqual(await boxes(page), ["1 2 3 4", "1 3", "3", "1", "2 4", "4", "2"]);
  });
});

test("a forest's arrows jump to the grandparents", async () => {
  pram("simulate pointer-jumping -o forest.html");
  await visit("forest.html", async (page) => {
    let parents = (await cells(page, "parent", "value")).map(Number);
    assert.equal(await view(page), "forest");
    for (let round = 0; round < 3; round++) {
      await press(page, 1);
      assert.deepEqual(await ends(page, ".arrow"), arrows(parents));
      parents = parents.map((parent) => parents[parent]);
    }
  });
});

test("a list's arrows double in length", async () => {
  pram("simulate list-ranking -n 8 -o lists.html");
  await visit("lists.html#step=1", async (page) => {
    assert.equal(await view(page), "lists");
    const next = (await cells(page, "next", "value")).map(Number);
    assert.deepEqual(await ends(page, ".arrow"), arrows(next));
    const lefts = await page.$$eval("#picture .node text", (all) => all.map((text) => Number(text.getAttribute("x"))));
    const place = (node) => lefts.filter((left) => left < lefts[node]).length;
    for (const length of [1, 2, 4]) {
      const spans = (await ends(page, ".arrow")).map(([from, to]) => place(to) - place(from));
      assert.deepEqual(spans, Array(8 - length).fill(length));
      await press(page, 2);
    }
  });
});

test("a graph has its edges, and then arrows and labels", async () => {
  write("path.txt", "0 1\n1 2\n3 4\n");
  pram("simulate shiloach-vishkin path.txt -o graph.html");
  await visit("graph.html#step=1", async (page) => {
    assert.equal(await view(page), "graph");
    assert.deepEqual(await ends(page, ".graph-edge"), [
      [0, 1],
      [1, 2],
      [3, 4],
    ]);
    assert.deepEqual(await ends(page, ".arrow"), []);
    await page.keyboard.press("End");
    assert.deepEqual(await ends(page, ".arrow"), [
      [1, 0],
      [2, 0],
      [4, 3],
    ]);
    await page.getByRole("button", { name: "forest" }).click();
    assert.equal(await view(page), "forest");
  });
  pram("simulate luby path.txt -o labels.html");
  await visit("labels.html#step=1", async (page) => {
    assert.deepEqual(await texts(page, "#picture .tag"), Array(5).fill("Open"));
    await page.keyboard.press("End");
    assert.match((await texts(page, "#picture .tag")).join(" "), /^(In Out In|Out In Out) (In Out|Out In)$/);
  });
});

test("a matrix marks the row and the column that a call reads", async () => {
  pram("simulate matrix-product -n 9 -o matrix.html");
  await visit("matrix.html#step=1", async (page) => {
    assert.equal(await view(page), "matrix");
    const x = (await boxes(page)).map(Number);
    assert.deepEqual((await boxes(page, ".read")).map(Number), [x[0], x[1], x[2], x[3], x[6]]);
    const rows = await page.$$eval("#picture .node text", (all) => all.map((text) => text.getAttribute("y")));
    assert.deepEqual(
      rows.map((y) => rows.indexOf(y)),
      [0, 0, 0, 3, 3, 3, 6, 6, 6],
    );
    await page.keyboard.press("End");
    const entry = (at) => [0, 1, 2].reduce((sum, k) => sum + x[at - (at % 3) + k] * x[3 * k + (at % 3)], 0);
    assert.deepEqual((await boxes(page, ".written")).map(Number), [...x.keys()].map(entry));
  });
});

test("a hull's line goes round its points", async () => {
  pram("simulate convex-hull -n 12 -o points.html");
  await visit("points.html", async (page) => {
    assert.equal(await view(page), "points");
    assert.equal(await page.locator("#picture path").count(), 0);
    await page.keyboard.press("End");
    const points = await page.$$eval("#picture .node text", (all) =>
      all.map((text) => ["x", "y"].map((name) => Number(text.getAttribute(name)))),
    );
    const corners = (await page.getAttribute("#picture .chain", "d"))
      .slice(1)
      .split("L")
      .map((pair) => pair.split(",").map(Number));
    assert.ok(points.length === 12 && corners.length >= 3);
    corners.forEach(([x, y], at) => {
      const [toX, toY] = corners[(at + 1) % corners.length];
      assert.ok(points.some((point) => point[0] === x && point[1] === y));
      assert.ok(points.every((point) => (toX - x) * (point[1] - y) - (toY - y) * (point[0] - x) > -1e-6));
    });
  });
});

test("a graph's edges have their weights", async () => {
  pram("simulate minimum-spanning-forest -n 6 -o weights.html");
  await visit("weights.html#step=1", async (page) => {
    const weights = await cells(page, "weight", "value");
    assert.ok(weights.length > 0);
    assert.deepEqual(await texts(page, "#picture .weight"), weights);
  });
});
