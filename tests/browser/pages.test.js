import assert from "node:assert/strict";
import { test } from "node:test";
import "./pictures.js";
import "./reading.js";
import { cells, pram, texts, visit, write } from "./support.js";

const NAME = '<script>&"';
write("odd.csv", `# kind: circle-trapezoid\nid,a,b,c,d\n"<script>&""",1,2,3,6\n</script><b>,4,5,7,8\n`);

/** Work, depth and ticks so far. */
async function meters(page) {
  const shown = await texts(page, "#work, #depth, #ticks");
  return shown.map((text) => Number(text.split(" of ")[0].replaceAll(",", "")));
}

test("keys, buttons and the slider step through a scan", async () => {
  write("x.txt", "3\n1\n4\n1\n");
  pram("simulate scan x.txt -p 2 -o scan.html");
  await visit("scan.html", async (page) => {
    assert.deepEqual(await texts(page, "#step, #verdict"), ["✓ No conflict under EREW", "Input"]);
    assert.deepEqual(await cells(page, "x", "value"), ["3", "1", "4", "1"]);

    await page.keyboard.press("ArrowRight");
    await page.click("#next");
    assert.match(await page.textContent("#operation"), /up-sweep, 2 processors/);
    assert.deepEqual(await cells(page, "sums (working)", "value"), ["3", "4", "4", "5"]);
    assert.deepEqual(await cells(page, "sums (working)", "readers"), ["P0", "P0", "P1", "P1"]);
    assert.deepEqual(await cells(page, "sums (working)", "writers"), ["", "P0", "", "P1"]);
    assert.deepEqual(await meters(page), [8 + 6, 2 + 3, 4 + 3]);

    await page.keyboard.press("ArrowLeft");
    assert.deepEqual(await cells(page, "sums (working)", "value"), ["3", "1", "4", "1"]);
    await page.fill("#slider", await page.getAttribute("#slider", "max"));
    assert.deepEqual(await cells(page, "sums", "value"), ["3", "4", "8", "9"]);
  });
});

test("play runs until it is paused", async () => {
  pram("simulate scan -o play.html");
  await visit("play.html", async (page) => {
    await page.clock.pauseAt(Date.now() + 60_000);
    await page.keyboard.press(" ");
    await page.clock.runFor(2000);
    await page.click("#play");
    await page.clock.runFor(5000);
    assert.match(await page.textContent("#step"), /^Step 2 of/);
  });
});

test("every algorithm's page ends at the simulator's costs, for any p", async () => {
  for (const { name, model } of JSON.parse(pram("simulate --list --format json")).algorithms) {
    const run = `simulate ${name} -n 8 --model ${model}`;
    pram(`${run} -o any.html`);
    await visit("any.html", async (page) => {
      for (const p of [4, 3]) {
        const { work, depth, steps } = JSON.parse(pram(`${run} -p ${p} --format json`));
        await page.fill("#processors", String(p));
        await page.keyboard.press("Enter");
        await page.keyboard.press("End");
        assert.deepEqual(await meters(page), [work, depth, steps], name);
        assert.equal(await page.locator("#schedule tr").count(), 1 + p);
      }
    });
  }
});

test("a conflict is marked with both processors", async () => {
  const [conflict] = JSON.parse(pram("simulate cst-as-printed paper.csv --format json", 1)).conflicts;
  pram("simulate cst-as-printed paper.csv -o conflict.html", 1);
  await visit("conflict.html", async (page) => {
    assert.equal(await page.textContent("#verdict"), "✕ Not EREW: it needs CREW");
    await page.click("#to-conflict");
    assert.ok((await page.textContent("#conflicts p")).startsWith(`✕ Conflict ${conflict.message}.`));
    const marked = `.array[data-name="v_d"] .conflict[data-cell="${conflict.cell}"] .readers`;
    assert.match(await page.textContent(marked), new RegExp(`^P${conflict.processors.join(" P")}`));
    assert.equal(await page.textContent('#phases [aria-current="true"]'), conflict.phase);
  });
});

test("the paper's tree grows beside its model", async () => {
  pram("simulate cst paper.csv -p 2 -o cst.html");
  await visit("cst.html", async (page) => {
    assert.equal(await page.locator("#drawing .shape").count(), 8);
    const sizes = new Set();
    while ((await page.getAttribute("#next", "aria-disabled")) !== "true") {
      sizes.add(await page.locator("#drawing .answer path").count());
      await page.keyboard.press("ArrowRight");
    }
    // Two processors add at most two edges a frame, up to the cycle that the last step of CST breaks.
    assert.ok([...sizes].every((size, at, all) => size <= (all[at - 1] ?? 0) + 2));
    assert.ok(sizes.has(0) && sizes.has(8));
    assert.match(await page.textContent("#caption"), /7 edges: 7–1, 1–2, 2–3, 2–4, 2–5, 5–6, 7–8/);
  });
});

test("a name stays text in the trace", async () => {
  pram("simulate cst odd.csv -o odd.html");
  await visit("odd.html", async (page) => {
    await page.keyboard.press("End");
    assert.ok((await page.textContent("#caption")).includes(`${NAME}–</script><b>`));
    assert.equal(await page.locator("script").count(), 2);
  });
});

test("a name stays text in a drawing and a dot plot", async () => {
  write("odd.paf", `${NAME}\t9\t0\t5\t+\t${NAME}\t9\t0\t5\t5\t5\t0\n`);
  for (const file of ["odd.csv", "odd.paf"]) {
    pram(`draw ${file} -o odd.svg`);
    await visit("odd.svg", async (page) => {
      const found = (selector) =>
        page.evaluate((all) => [...document.querySelectorAll(all)].map((it) => it.textContent), selector);
      assert.ok((await found("text")).some((text) => text.includes(NAME)));
      assert.deepEqual(await found("script, b, parsererror"), []);
    });
  }
});

/** Requires `count` plots, each as wide as the page's text, in a narrow window and in a wide one. */
async function plotsFillThePage(page, count) {
  for (const width of [800, 1920]) {
    await page.setViewportSize({ width, height: 720 });
    const plots = await page.locator("figure > svg:has(polyline)").all();
    assert.equal(plots.length, count);
    for (const plot of plots) {
      const box = await plot.boundingBox();
      assert.ok(box.width > 0.9 * width && box.x + box.width <= width, `${box.width} of ${width}`);
    }
  }
}

test("the scaling report fills the page with its plots and labels its prediction", async () => {
  pram("scale cst -n 4096 --repeats 2 -o scale.html");
  await visit("scale.html", async (page) => {
    const measured = ["Strong scaling", "Weak scaling", "Growth in n", "Memory bandwidth"];
    assert.deepEqual(await texts(page, "h2"), [...measured, "Prediction, not measured"]);
    await plotsFillThePage(page, 5);
    assert.equal((await texts(page, "section:last-of-type td:first-child")).at(-1), "1,024");
    assert.match(await page.textContent("section:last-of-type figcaption"), /memory ceiling/);
  });
});

test("a command's scaling report plots each phase, and its file's name stays text", async () => {
  write("<b>.csv", "# kind: interval\n1,2\n");
  pram("scale --repeats 1 -o command.html -- tree <b>.csv --check");
  await visit("command.html", async (page) => {
    assert.deepEqual(await texts(page, "h1"), ["Scaling of tree '<b>.csv' --check"]);
    const legend = (await texts(page, "section:first-of-type figcaption span")).map((text) => text.trim());
    assert.ok(["total", "read", "solve", "check", "write", "other"].every((name) => legend.includes(name)));
    await plotsFillThePage(page, await page.locator("h2").count());
  });
});
