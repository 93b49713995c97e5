/** Runs the checks over all that some formulas do with known cells. */
import type { Analysis } from '../../analysis/analysis.js';
import { oncePer } from '../../analysis/once.js';
import { computationOf } from '../../analysis/operations.js';
import type { DiagnosticCode } from '../../diagnostics/diagnostic.js';
import { walk, type Expression } from '../../syntax/tree.js';
import { duplicateFaults, duplicateKey } from './duplicate-key.js';
import type { Fault } from './fault.js';
import { identityOf, type Source } from './grid.js';
import { faultsOfGrids, type SiteFault } from './grid-faults.js';
import type { Declarations } from './keys.js';
import { gapFaults, tableGap } from './table-gap.js';
import { orderFaults, tableOrder } from './table-order.js';
import { tableOutlier } from './table-outlier.js';
import { partOf, type Term } from './terms.js';
import { unreachableFaults, unreachableRow, type Unreachable } from './unreachable-row.js';
import { usesIn, type Place, type Search, type Uses } from './uses.js';

export const TABLE_CODES: readonly DiagnosticCode[] = [
  tableOrder,
  duplicateKey,
  unreachableRow,
  tableGap,
  tableOutlier,
];

export interface Faults {
  readonly found: readonly (readonly [Fault, Term])[];
  /** Where the cells of a fault are written, if that is in a formula. */
  arrayOf(source: Source): Term | undefined;
}

/** A formula gets a new analysis whenever a table, an input or a formula that it uses changes. */
const checked = oncePer<Analysis, { uses?: Uses }>(() => ({}));

const faultsOfSearch = oncePer((search: Search): (readonly [Unreachable, Place])[] =>
  [...orderFaults(search), ...duplicateFaults(search), ...unreachableFaults(search), ...gapFaults(search)].map(
    (fault) => [fault, search.site],
  ),
);

const questionOf = oncePer(({ tests }: Search): string =>
  tests.map(({ column, relation, constant }) => [column.id, relation, identityOf(constant)]).join(),
);

/** After so many cells, a formula's further searches are not checked. Searches that ask the same count once. */
const MOST_CELLS_SEARCHED = 1_000_000;

function affordable(uses: Uses): Uses {
  const asked = new Set<string>();
  let cells = 0;
  const searches = uses.searches.filter((search) => {
    const { tests } = search;
    // An index finds the rows of a key that is always the same.
    if (tests.some(({ relation, constant }) => relation === 'equal' && constant !== undefined)) return true;
    const question = questionOf(search);
    if (asked.has(question)) return true;
    if (cells >= MOST_CELLS_SEARCHED) return false;
    asked.add(question);
    for (const { column } of tests) cells += column.grid.rows.length;
    return true;
  });
  return { ...uses, searches };
}

export function faultsIn(analyses: readonly Analysis[], declarations: Declarations): Faults {
  const all = analyses.map((analysis) => (checked(analysis).uses ??= affordable(usesIn(analysis, declarations))));
  let spelled: Set<string> | undefined;
  const isSpelled = (text: string): boolean => (spelled ??= textsIn(analyses)).has(text);
  const searches = all.flatMap((uses) => uses.searches);
  const found = searches.flatMap(faultsOfSearch);
  const isReachedElsewhere = ({ column, row }: Fault): boolean =>
    searches.filter(({ tests }) => tests.some((test) => test.column === column)).length >
    found.filter(([other]) => other.column === column && other.row === row).length;
  const ofSearches = found.filter(
    ([fault]) => !fault.unlessSpelled?.some(isSpelled) && !(fault.unlessReached && isReachedElsewhere(fault)),
  );
  const sourcesOf = (faults: readonly SiteFault[]): Set<Source> =>
    new Set(faults.map(([{ column }]) => column.grid.source));
  // A row with a misspelled key is missing from its bands, and that is one mistake.
  const misspelled = sourcesOf(ofSearches.filter(([{ code }]) => code === unreachableRow));
  const reads = all.flatMap((uses) => uses.reads);
  const faults = [...ofSearches, ...faultsOfGrids(searches, reads, sourcesOf(ofSearches))];
  const termAt = finderIn(analyses);
  let arrays: Map<Source, Place> | undefined;
  return {
    found: faults
      .filter(([{ code, column }]) => code !== tableGap || !misspelled.has(column.grid.source))
      .map(([fault, site]) => [fault, termAt(site)]),
    arrayOf(source) {
      const place = (arrays ??= new Map(all.flatMap((uses) => uses.arrays))).get(source);
      return place && termAt(place);
    },
  };
}

/** Finds what stands at a place in these versions of the formulas. */
function finderIn(analyses: readonly Analysis[]): (place: Place) => Term {
  let byRoot: Map<Expression, Term> | undefined;
  return ({ node, root }) => {
    byRoot ??= new Map(
      analyses.flatMap((analysis) =>
        analysis.syntax.statements.map(
          (statement) => [statement.body, { node: statement.body, statement, analysis }] as const,
        ),
      ),
    );
    return partOf(byRoot.get(root) as Term, node);
  };
}

/** The texts in some formulas, but for the items of arrays, which may be the very cells in question. */
function textsIn(analyses: readonly Analysis[]): Set<string> {
  const texts = new Set<string>();
  for (const analysis of analyses) {
    for (const { body } of analysis.syntax.statements) {
      walk(body, (node, parent) => {
        if (node.kind !== 'literal' || typeof node.value !== 'string') return;
        const isItem = parent && (parent.kind === 'array' || computationOf(analysis, parent) === 'array');
        if (!isItem) texts.add(node.value.replace(/^=/, ''));
      });
    }
  }
  return texts;
}
