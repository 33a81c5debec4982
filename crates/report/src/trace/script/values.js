// Reading a cell's text, which is in Rust's `Debug` form or Python's `repr`.

/** `u32::MAX`, which algorithms use for "no such index". */
const NO_INDEX = "4294967295";

/** A value with more parts than this is written on one line. */
const PARTS_STACKED = 6;

/** @typedef {{ label: string, text: string }} Part */

/**
 * Cuts text at the commas that are outside all brackets and quotes.
 * @param {string} text
 */
function cutAtCommas(text) {
  const pieces = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|./gs)) {
    if ("([{".includes(token)) depth += 1;
    if (")]}".includes(token)) depth -= 1;
    if (token === "," && depth === 0) pieces.push("");
    else pieces[pieces.length - 1] += token;
  }
  return pieces.map((piece) => piece.trim()).filter((piece) => piece !== "");
}

/**
 * The fields of a tuple, an array or a struct, or `undefined` for a plain value.
 * @param {string} text
 * @returns {{ name: string, fields: Part[] } | undefined}
 */
function compound(text) {
  const found = /^(\w*) ?[([{](.*)[)\]}]$/s.exec(text);
  if (!found) return undefined;
  const fields = cutAtCommas(found[2]).map((piece) => {
    const named = /^([a-z_]\w*)(?:: |=)(.*)$/is.exec(piece);
    return { label: named?.[1] ?? "", text: named?.[2] ?? piece };
  });
  return fields.length > 0 ? { name: found[1], fields } : undefined;
}

/**
 * A value on one line, without its type's punctuation.
 * @param {string} text
 * @returns {string}
 */
export function plain(text) {
  if (!compound(text))
    return text === "None" ? "none" : text.replace(new RegExp(`(?<=^|@)${NO_INDEX}(?=$|@)`, "g"), "none");
  return partsOf(text)
    .map((part) => part.text)
    .join(", ");
}

/**
 * The lines of a cell: one for each field.
 * @param {string} text
 * @returns {Part[]}
 */
export function partsOf(text) {
  const { name, fields } = compound(text) ?? {};
  if (!fields) return [{ label: "", text: plain(text) }];
  if (name === "Some") return partsOf(fields[0].text);
  const parts = fields.map(({ label, text }) => ({ label, text: plain(text) }));
  // With no names on its fields, the name of an enum's variant is what gives them a meaning.
  if (name && !fields[0].label) parts.unshift({ label: "", text: name });
  return parts.length > PARTS_STACKED ? [{ label: "", text: parts.map((part) => part.text).join(", ") }] : parts;
}

/**
 * Every plain value in a cell, in order, as a number or else NaN.
 * @param {string} text
 * @returns {number[]}
 */
export function numbersIn(text) {
  const fields = compound(text)?.fields;
  if (fields) return fields.flatMap((field) => numbersIn(field.text));
  return [text === "" || text === NO_INDEX ? NaN : Number(text)];
}

/**
 * The other cell that each cell points to, or -1.
 * @param {string[]} cells
 */
export function targetsOf(cells) {
  return cells.map((text, cell) => {
    const [target] = numbersIn(text);
    return target in cells && target !== cell ? target : -1;
  });
}
