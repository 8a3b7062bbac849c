// A verdiff adapter. Put your code in `compare` and `matches`; these are wrong on purpose.
// Throw an Error or return null to refuse an input. What the engine throws at a bug counts as a
// failure: a RangeError, a ReferenceError, or a TypeError such as "Cannot read properties".
import process from "node:process";

const OPS = ["order", "match"]; // Without constraints code, remove "match".

const collator = new Intl.Collator("en", { numeric: true });

/**
 * Negative if left is the lower version, zero if they are equal, and otherwise positive.
 * @param {string} left
 * @param {string} right
 * @returns {number | null}
 */
function compare(left, right) {
  return collator.compare(left, right);
}

/**
 * Whether the constraint accepts the version.
 * @param {string} constraint
 * @param {string} version
 * @returns {boolean | null}
 */
function matches(constraint, version) {
  const [, low, high] = /^\[([^,]*),([^,]*)\)$/.exec(constraint) ?? [];
  if (low === undefined) return constraint === version;
  return collator.compare(low, version) <= 0 && collator.compare(version, high) < 0;
}

// ---- The protocol. Nothing below needs a change. ----

/** @typedef {(head: string, version: string) => string} Cell */

/** @type {Cell} */
function orderCell(left, right) {
  const result = compare(left, right);
  if (typeof result !== "number" && typeof result !== "bigint") return "!";
  return result < 0 ? "<" : result > 0 ? ">" : Number.isNaN(result) ? "!" : "=";
}

/** @type {Cell} */
function matchCell(constraint, version) {
  const result = matches(constraint, version);
  return result === true ? "1" : result === false ? "0" : "!";
}

// Libraries refuse with a TypeError too, so only the wording tells the engine's apart.
const BUG = /^Cannot (read|set|convert|destructure) | is not (a function|a constructor|iterable)/;

/** @type {(error: unknown) => boolean} */
const isRefusal = (error) =>
  error instanceof Error &&
  !(error instanceof RangeError || error instanceof ReferenceError) &&
  !(error instanceof TypeError && BUG.test(error.message));

/** @type {(cell: Cell, head: string, versions: string[]) => string} */
function row(cell, head, versions) {
  let cells = "";
  for (const version of versions) {
    try {
      cells += cell(head, version);
    } catch (error) {
      cells += isRefusal(error) ? "!" : "E";
    }
  }
  return cells;
}

/** @type {(line: string) => object} */
function reply(line) {
  try {
    /** @type {{op: string, constraints: string[], versions: string[]}} */
    const { op, constraints, versions } = JSON.parse(line);
    if (op === "hello") return { protocol: 1, name: "starter", release: "1", ops: OPS };
    if (!OPS.includes(op)) return { error: "this op is not served" };
    const [cell, heads] = op === "order" ? [orderCell, versions] : [matchCell, constraints];
    return { rows: heads.map((head) => row(cell, head, versions)) };
  } catch {
    return { error: "malformed request" };
  }
}

// A stray console.log goes to standard error.
const send = process.stdout.write.bind(process.stdout);
process.stdout.write = process.stderr.write.bind(process.stderr);

// node:readline would also end a line at other characters than \n.
let rest = "";
for await (const chunk of process.stdin.setEncoding("utf8")) {
  const lines = String(chunk).split("\n");
  lines[0] = rest + lines[0];
  rest = lines.pop() ?? "";
  for (const line of lines) send(`${JSON.stringify(reply(line))}\n`);
}
if (rest) send(`${JSON.stringify(reply(rest))}\n`);
