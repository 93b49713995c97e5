/** A review of a change as people read it: the outputs first, then the edits, then what is left. */
import { counted, printable } from '../../values/display.js';
import type { Review } from '../../verify/diff/review.js';
import type { Impact } from '../batch/rows/impact.js';
import type { Folder } from '../folder.js';

/** All of it is plain text. */
export interface ChangesInWords {
  /** Each goes by its label, if it has one. */
  readonly outputs: readonly { readonly name: string; readonly lines: readonly string[] }[];
  readonly edits: readonly { readonly description: string; readonly effect?: string }[];
  /** How it was compared, what only passes a change along, and what is not settled. */
  readonly notes: readonly string[];
  readonly conclusion: string;
}

const WITHOUT_ORDER: Readonly<Record<Review['edits'][number]['effect'], string | undefined>> = {
  price: undefined,
  offer: undefined,
  none: 'Taking this back alone changes no output.',
  joint: 'It cannot be tried on its own.',
  unknown: 'No order was found that it changes, but there may be one.',
};

export const movesOrders = ({ rose, fell, otherwiseChanged }: Impact): boolean => rose + fell + otherwiseChanged > 0;

/** `orders` is what the change does to some real orders, by output. */
export function changesInWords(
  review: Review,
  { calculator: { settings } }: Folder,
  orders: ReadonlyMap<string, Impact> = new Map(),
): ChangesInWords {
  const { verdicts, unknown, edits, passedOn } = review;
  const labelOf = (name: string): string => printable(settings?.outputs.get(name)?.label ?? name);
  const isChanged = (name: string): boolean => {
    const impact = orders.get(name);
    return verdicts[name] === 'changed' || (impact !== undefined && movesOrders(impact));
  };
  const inFull = review.outputs.filter(isChanged).filter((name, index) => index === 0 || !passedOn.includes(name));
  const others = Object.keys(verdicts).filter((name) => isChanged(name) && !inFull.includes(name));
  const unsettled = Object.entries(unknown).filter(([name]) => !isChanged(name));
  const offers = edits.filter(({ effect }) => effect === 'offer').length;
  const found = [
    ...(inFull.length + others.length > 0 ? [`${counted(inFull.length + others.length, 'formula')} changed`] : []),
    ...(offers > 0 ? [`${counted(offers, 'edit')} to what can be ordered`] : []),
  ].join(', ');
  const doubt = `${found ? ', and' : ', but'} ${counted(unsettled.length, 'formula')} that may have changed`;
  return {
    outputs: inFull.map((name) => ({
      name: labelOf(name),
      lines: [...linesFor(name, review), ...(orders.get(name)?.summary ?? [])],
    })),
    edits: edits.map(({ description, effect, order }) => ({
      description,
      effect: order?.message ?? WITHOUT_ORDER[effect],
    })),
    notes: [
      // The other notes are told as edits.
      ...review.notes.filter((note) => / compared\.$|is taken to be/.test(note)),
      ...uncompared(review, labelOf),
      ...(others.length > 0 ? [`Also changed: ${others.map(labelOf).join(', ')}.`] : []),
      ...unsettled.map(([name, { message }]) => `${labelOf(name)} may have changed. ${message}`),
    ],
    conclusion: `${found || 'No changes found'}${unsettled.length > 0 ? doubt : ''}.`,
  };
}

/** Nothing if the calculator was never published. */
export function notCompared({ publishedDamage }: Folder): ChangesInWords | undefined {
  const conclusion = 'What has changed is not known, as the copy of the published version is damaged.';
  return publishedDamage === undefined ? undefined : { outputs: [], edits: [], notes: [], conclusion };
}

/** Formulas are paired by name, so renaming one would hide what the edits do to its prices. */
function uncompared({ outputs, changes }: Review, labelOf: (name: string) => string): string[] {
  const gone = changes.filter(({ after }) => after === null).map(({ formula }) => printable(formula));
  const before = gone.length === 1 ? `was called ${gone[0]}` : 'had another name';
  const advice = gone.length > 0 ? ` If it ${before}, give its file that name again to see how its prices change.` : '';
  return changes
    .filter((change) => change.before === null && outputs.includes(change.formula))
    .map(({ formula }) => `${labelOf(formula)} is new, so its results were not compared with earlier ones.${advice}`);
}

function linesFor(name: string, { largest, changes }: Review): string[] {
  const summary = Object.hasOwn(largest, name) ? largest[name]?.summary : undefined;
  // The simplest change adds nothing to the largest, unless it is one from or to something that is no number.
  const own = changes.filter(
    (each) => each.formula === name && (each.scenario !== undefined || !summary || !each.difference),
  );
  return [
    ...(summary ?? []),
    ...own.map(({ scenario, message }) =>
      scenario === undefined ? message : `Scenario "${printable(scenario)}": ${message}`,
    ),
  ];
}
