// The reader's place, as the part of the page's address after `#`.

/** Browsers refuse a quick run of changes to the address, so it waits this long for the reader to stop. */
const SETTLE_MILLISECONDS = 200;

/** @type {number | undefined} */
let settling;

/** @returns {Address} */
export function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const count = (/** @type {string} */ name) => {
    const number = Number(fields.get(name));
    return Number.isSafeInteger(number) && number > 0 ? number : 0;
  };
  return {
    step: count("step"),
    tick: count("tick"),
    p: count("p"),
    skip: fields.getAll("skip"),
    view: fields.get("view") ?? "",
  };
}

/**
 * Changes the address, and returns its part from `#` on.
 * @param {Address} address
 */
export function writeAddress({ skip, ...rest }) {
  const fields = new URLSearchParams();
  for (const [name, value] of Object.entries(rest)) if (value) fields.set(name, String(value));
  for (const phase of skip) fields.append("skip", phase);
  window.clearTimeout(settling);
  settling = window.setTimeout(() => history.replaceState(null, "", `#${fields}`), SETTLE_MILLISECONDS);
  return `#${fields}`;
}
