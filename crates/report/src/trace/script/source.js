// The source of the running step, with its line marked.

import { byId, inputById, make } from "./dom.js";

/** A call that has not closed after this many lines has only its first marked. */
const LONGEST_CALL = 40;

let listed = -1;

/**
 * @param {SourceFile[]} files
 * @param {Scene} scene
 */
export function showSource(files, { run, frame }) {
  const { source: outer, innerSource: inner } = run.steps[Math.max(frame.step, 0)] ?? {};
  const hasOuter = Boolean(outer && files[outer.file].text !== null);
  const source = inner && (inputById("inside").checked || !hasOuter) ? inner : outer;
  byId("inside-choice").hidden = !inner || !hasOuter;
  const [title, code] = [byId("file"), byId("code")];
  byId("source").hidden = !source;
  if (!source) return;
  const { name, text } = files[source.file];
  const lines = (text ?? "").split(/\r?\n/);
  title.textContent = frame.step < 0 ? name : `${name}, line ${source.line}`;
  if (!text || !(source.line - 1 in lines)) {
    listed = -1;
    code.replaceChildren(make("p", "hint", ["This page was made without the text of this line."]));
    return;
  }

  if (listed !== source.file) code.replaceChildren(...lines.map(codeLine));
  listed = source.file;
  const [first, last] = [source.line - 1, endOfCall(lines, source.line - 1, source.column)];
  const rows = /** @type {HTMLElement[]} */ ([...code.children]);
  rows.forEach((row, at) => {
    row.ariaCurrent = String(frame.step >= 0 && at === first);
    row.classList.toggle("within", frame.step >= 0 && first < at && at <= last);
  });
  const [top, bottom] = [rows[first].offsetTop, rows[last].offsetTop + rows[last].offsetHeight];
  // A loop that fits the pane stays still while the mark moves in it.
  if (top < code.scrollTop || bottom > code.scrollTop + code.clientHeight) {
    code.scrollTop = top - Math.max((code.clientHeight - (bottom - top)) / 3, 0);
  }
}

/**
 * @param {string} text
 * @param {number} at
 */
function codeLine(text, at) {
  const row = make("div", /^\s*(\/\/|# )/.test(text) ? "comment" : "", [text]);
  row.dataset.line = String(at + 1);
  row.style.setProperty("--hang", `${Math.min(text.length - text.trimStart().length + 4, 24)}ch`);
  return row;
}

/**
 * The line on which the brackets close that open on line `first`, from `column` on.
 * @param {string[]} lines
 * @param {number} first
 * @param {number} column
 */
function endOfCall(lines, first, column) {
  let depth = 0;
  const length = lines.slice(first, first + LONGEST_CALL).findIndex((line, at) => {
    const rest = at === 0 ? line.slice(Math.max(column - 1, 0)) : line;
    for (const [token] of rest.matchAll(/"(?:\\.|[^"\\])*"|[()]/g)) {
      depth += Number(token === "(") - Number(token === ")");
    }
    return depth <= 0;
  });
  return first + Math.max(length, 0);
}
