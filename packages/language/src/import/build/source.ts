/** Definitions as the formatted text of a formula file. */

import { formulaScript } from '../../dialects/formulascript.js';
import { formatFormula } from '../../format/format.js';
import { Formula } from '../../formula/formula.js';
import { onOneLine } from '../../values/display.js';
import { namesIn } from '../translate/coerce.js';
import { HELPERS } from '../translate/helpers.js';
import { parsed, textOf } from '../translate/write.js';
import type { Definition } from './context.js';

const WIDTH = 80;

type Line = Pick<Definition, 'name' | 'expression' | 'comment'>;

/** With those that they use in turn, each after them. */
export function helpersFor(used: ReadonlySet<string>): Line[] {
  const wanted = new Set(used);
  const lines: Line[] = [];
  for (const [name, [comment, source]] of Object.entries(HELPERS).toReversed()) {
    if (!wanted.has(name)) continue;
    const expression = parsed(source);
    for (const other of namesIn(expression)) wanted.add(other);
    lines.unshift({ name, expression, comment });
  }
  return lines;
}

/** A sheet's name or a formula must not be read as an instruction to the checks. */
const commented = (comment: string | undefined): string =>
  comment
    ?.replace(/[^\n]+/g, (line) => `// ${onOneLine(line).replaceAll('formulascript-', 'formulascript ')}`)
    .concat('\n') ?? '';

/** The formatter would leave such a line as it is, and thousands of them would take it seconds. */
const isLaidOut = (statement: string): boolean => statement.length <= WIDTH && !/[^ -~]|[[^]/.test(statement);

const formattedHelpers = new Map<string, string>();

/** The last line is the main expression. */
export function sourceOf(lines: readonly Line[]): string {
  const statements = lines.map(({ name, expression }, index) => {
    const text = textOf(expression);
    if (index < lines.length - 1) return `${name} := ${text}`;
    // A line that starts so would be read as going on with the one above.
    return index > 0 && /^[(+-]/.test(text) ? `${name} := ${text}\n${name}` : text;
  });
  const ready = statements.map((statement, index) =>
    index === lines.length - 1 ? undefined : isLaidOut(statement) ? statement : formattedHelpers.get(statement),
  );
  const rest = statements.filter((_, index) => ready[index] === undefined).join('\n\n');
  const formatted = formatFormula(Formula.of(rest, formulaScript), { width: WIDTH }).trimEnd().split('\n\n').reverse();
  const texts = lines.map(({ name, comment }, index) => {
    const text = ready[index] ?? (formatted.pop() as string);
    if (Object.hasOwn(HELPERS, name)) formattedHelpers.set(statements[index] as string, text);
    return commented(comment) + text;
  });
  return `${texts.join('\n\n')}\n`;
}
