import type { Unit } from '../plan/units.js';
import { stemOf } from '../plan/names.js';
import { cannot } from '../refusal.js';
import { variable } from '../translate/loops.js';
import type { Scope } from '../translate/scope.js';
import { varies, type Term } from '../translate/term.js';
import { textOf } from '../translate/write.js';
import { cellAt, idOf, isFormula } from '../workbook/book.js';
import { addDefinition, remembered, type Context } from './context.js';
import { readReference, usedPart } from './ranges.js';

/** Names for what a translation keeps aside. They say more with the name of the list that they are made from. */
const MADE_FROM_LIST = /^(?:MAP|sorted)\(([\p{L}\d_]+),/u;

const SHORT = 12;

function define(context: Context, stem: string, term: Term): Term {
  const { kind } = term.expression;
  if (kind === 'name' || varies(term) || (kind === 'literal' && stem === 'criterion')) return term;
  if (term.expression.kind === 'array' && term.isFixed && !term.origin && term.expression.items.length <= SHORT)
    return term;
  const text = textOf(term.expression);
  const source = MADE_FROM_LIST.exec(text)?.[1];
  const own = term.origin?.stem ?? stemOf(source ? `${source} ${stem.replace(/^keys_/, '')}` : stem);
  const { expression } = remembered(context, `= ${text}`, () =>
    addDefinition(context, context.name(own), term, term.origin?.address),
  );
  return { ...term, expression, origin: undefined };
}

export function scopeOf(context: Context, unit: Unit): Scope {
  const { axis, first, cells } = unit;
  return {
    at: first,
    run: axis && { axis, count: cells.length, index: variable('row_no') },
    isArray: first.array !== undefined,
    isGuarded: axis !== undefined && context.apart.has(unit),
    facts: new Map(),
    dayShift: context.book.dayShift,
    tellsMisses: context.tellsMisses,
    locals: new Map(),
    read: (node, scope) =>
      node.kind === 'reference' ? readReference(context, node, scope) : cannot(`It reads ${node.written}.`),
    used: (area) => usedPart(context, area),
    fixedAt: (place) =>
      isFormula(cellAt(place)) || cellAt(place)?.isError || context.inputs.has(idOf(place))
        ? undefined
        : (cellAt(place)?.value ?? null),
    define: (stem, term) => define(context, stem, term),
    note: (reason) => void context.notes.set(unit, (context.notes.get(unit) ?? new Set<string>()).add(reason)),
  };
}
