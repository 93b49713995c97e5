/** Three significant digits, or all the whole ones. */
export function figure(value) {
  return value.toLocaleString('en', value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

export const times = (ratio) => `${figure(ratio)}×`;

/** The last two cells of a row: its target, and whether the value meets it. */
export const atLeast = (value, target, unit = '×') => verdict(`at least ${figure(target)}${unit}`, value >= target);
export const atMost = (value, target, unit = '×') => verdict(`at most ${figure(target)}${unit}`, value <= target);
export const verdict = (target, isMet) => [target, isMet ? 'yes' : '**no**'];

/** Prints a Markdown table under a heading. Numbers are written as figures. */
export function printTable(title, headers, rows) {
  const line = (cells) => `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`;
  console.log(
    ['', `### ${title}`, '', line(headers), `|${'---|'.repeat(headers.length)}`, ...rows.map(line)].join('\n'),
  );
}
