/**
 * One line of the report. Less is better for every value.
 *
 * @typedef {object} Figure
 * @property {string} name
 * @property {string} unit
 * @property {number} value Gangway's.
 * @property {Record<string, number>} [peers] By name.
 * @property {number} [times] Bound: the best peer's value is at least this many times Gangway's.
 * @property {number} [atMost] Bound: Gangway's value is no more than this.
 */

const digits = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

function describe({ name, unit, value, peers = {}, times, atMost }) {
  const values = Object.values(peers);
  const ratio = values.length > 0 ? Math.min(...values) / value : Number.NaN;
  const bounds = [];
  if (times !== undefined) bounds.push({ text: `${digits(times)}x`, holds: ratio >= times });
  if (atMost !== undefined) bounds.push({ text: `at most ${digits(atMost)} ${unit}`, holds: value <= atMost });
  const missed = bounds.some(({ holds }) => !holds);
  const cells = [
    name,
    `${digits(value)} ${unit}`,
    Object.entries(peers)
      .map(([peer, peerValue]) => `${peer} ${digits(peerValue)}`)
      .join(', '),
    values.length > 0 ? `${digits(ratio)}x` : '',
    bounds.map(({ text }) => text).join(', '),
    missed ? 'OUTSIDE' : bounds.length > 0 ? 'within' : '',
  ];
  return { cells, missed };
}

/** Prints the figures as a Markdown table, and returns how many are outside their bound. */
export function printFigures(figures) {
  const lines = figures.map(describe);
  const header = ['Figure', 'Gangway', 'Peers', 'Ratio', 'Bound', 'Result'];
  const widths = header.map((title, column) =>
    Math.max(title.length, ...lines.map(({ cells }) => cells[column].length)),
  );
  for (const cells of [header, widths.map((width) => '-'.repeat(width)), ...lines.map((line) => line.cells)]) {
    console.log(`| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  }
  return lines.filter(({ missed }) => missed).length;
}
