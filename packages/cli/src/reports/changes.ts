/** What `diff` prints: the outputs first, then the edits, then what is left. */
import type { Review } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import type { Orders } from '../rows/impact.js';
import { printVerdicts } from '../search.js';
import { counted, out } from '../terminal.js';

const WITHOUT_ORDER = {
  none: 'Taking this back alone changes no output.',
  joint: 'It goes with other edits, and cannot be tried alone.',
  unknown: 'No order was found that it changes, but there may be one.',
} as const;

export function printChanges(review: Review, orders: Orders | undefined): void {
  const { outputs, verdicts, unknown, edits, notes } = review;
  const changed = outputs.filter((name) => verdicts[name] === 'changed' || movesOrders(name, orders));
  const inFull = changed.filter((name, index) => index === 0 || !review.passedOn.includes(name));
  for (const name of inFull) section(name, linesFor(name, review, orders));
  if (edits.length > 0) {
    const lines = edits.flatMap(({ description, effect, order }) => {
      const shown = order?.message ?? (effect === 'price' || effect === 'offer' ? undefined : WITHOUT_ORDER[effect]);
      return [`- ${description}`, ...(shown ? [`  ${shown}`] : [])];
    });
    section('What was edited', lines);
  }
  const told = new Set(edits.map(({ description }) => description));
  for (const note of notes.filter((each) => !told.has(each) && / compared?\.$|is taken to be/.test(each)))
    out.line(`${out.colours.cyan('note')}: ${printable(note)}\n`);

  const others = Object.keys(verdicts).filter((name) => verdicts[name] === 'changed' && !inFull.includes(name));
  if (others.length > 0) out.line(`Also changed: ${others.map(printable).join(', ')}.\n`);
  if (Object.keys(unknown).length > 0) {
    printVerdicts(Object.fromEntries(Object.keys(unknown).map((name) => [name, 'unknown'])), unknown);
    out.line();
  }
  if (orders)
    out.line(`${counted(orders.count, 'order')} priced${orders.failed > 0 ? `, ${orders.failed} with an error` : ''}.`);
  out.line(conclusion(review, changed.length + others.filter((name) => !changed.includes(name)).length));
}

function movesOrders(name: string, orders: Orders | undefined): boolean {
  const { rose = 0, fell = 0, otherwiseChanged = 0 } = orders?.outputs[name] ?? {};
  return rose + fell + otherwiseChanged > 0;
}

function section(title: string, lines: readonly string[]): void {
  out.line(`${out.colours.bold(printable(title))}\n${lines.map((line) => `  ${printable(line)}\n`).join('')}`);
}

function linesFor(name: string, { largest, changes }: Review, orders: Orders | undefined): string[] {
  const summary = Object.hasOwn(largest, name) ? largest[name]?.summary : undefined;
  // The simplest change adds nothing to the largest, unless it is one from or to something that is no number.
  const own = changes.filter(
    (each) => each.formula === name && (each.scenario !== undefined || !summary || !each.difference),
  );
  return [
    ...(summary ?? []),
    ...own.map(({ scenario, message }) => (scenario === undefined ? message : `Scenario "${scenario}": ${message}`)),
    ...(orders?.outputs[name]?.summary ?? []),
  ];
}

function conclusion({ edits, unknown }: Review, changed: number): string {
  const unsettled = Object.keys(unknown).length;
  const offers = edits.filter(({ effect }) => effect === 'offer').length;
  const parts = [
    ...(changed > 0 ? [`${counted(changed, 'formula')} changed`] : []),
    ...(offers > 0 ? [`${counted(offers, 'edit')} to what can be ordered`] : []),
  ];
  const found = parts.join(', ') || 'No changes found';
  if (unsettled === 0) return `${found}.`;
  return `${found}${parts.length > 0 ? ', and' : ', but'} ${counted(unsettled, 'formula')} that may have changed.`;
}
