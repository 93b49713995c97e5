import { parse, parseA1Ref, tokenize, type AstExpression, type ReferenceIdentifier } from '@borgar/fx/xlsx';
import { cannot, Untranslatable } from '../refusal.js';
import { cellAt, cornerOf, type Book, type Place } from '../workbook/book.js';
import { OTHER_WORKBOOK, outsideReference, rangeReferences, tableReference } from './references.js';
import { partBetween, sizedLike, type Node } from './tree.js';

/** Excel's own limit. */
const LONGEST_FORMULA = 8_192;
/** With every name written out, as names that use each other can double it at each step. */
const MOST_NODES = 10_000;
const DEEPEST = 600;

const OMITTED: Node = { kind: 'omitted' };
const TOO_LONG = 'The formula is too long, with its names written out.';

type Locals = ReadonlyMap<string, { readonly node: Node; readonly size: number }>;

function syntaxOf(formula: string): AstExpression {
  if (formula.length > LONGEST_FORMULA) cannot('The formula is past the limit of 8,192 characters.');
  try {
    return parse(tokenize(formula)) ?? cannot('');
  } catch {
    return cannot('The formula cannot be read. It must be written as in English Excel, with commas between arguments.');
  }
}

const bare = (name: string): string => name.replace(/^(?:_xl(?:fn|ws|pm)\.)+/i, '');

/** `within` is where the formula stands; a pasted one has no workbook. Never throws. */
export function parseFormula(formula: string, within?: { readonly book: Book; readonly at: Place }): Node {
  const openNames: object[] = [];
  let [size, depth] = [0, 0];

  function definedName(written: string, book: Book, at: Place): Node {
    const found = parseA1Ref(written);
    if (found?.workbookName) cannot(OTHER_WORKBOOK);
    const wanted = (found && 'name' in found ? found.name : written).toLowerCase();
    const scope = (found?.sheetName || at.sheet.name).toLowerCase();
    const all = book.names.filter(({ name }) => name.toLowerCase() === wanted);
    const defined = all.find((each) => each.scope?.toLowerCase() === scope) ?? all.find((each) => !each.scope);
    if (!defined) {
      const isTable = book.tables.some(({ name }) => name.toLowerCase() === wanted);
      return isTable ? tableReference(`${written}[#Data]`, book, at) : { kind: 'error', code: '#NAME?' };
    }
    if (openNames.includes(defined)) cannot(`The name ${defined.name} is defined by itself.`);
    openNames.push(defined);
    const value = convert(syntaxOf(defined.formula), new Map());
    openNames.pop();
    return value.kind === 'reference' ? value : { kind: 'named', name: defined.name, value };
  }

  function references({ kind, value }: ReferenceIdentifier, locals: Locals): Node[] {
    const local = kind === 'name' ? locals.get(bare(value).toLowerCase()) : undefined;
    if (local) {
      size += local.size;
      return [local.node];
    }
    if (!within) return [outsideReference(value)];
    const { book, at } = within;
    if (kind === 'name') return [definedName(value, book, at)];
    return kind === 'table'
      ? [tableReference(value, book, at)]
      : rangeReferences(value, book, at, openNames.length > 0);
  }

  function operation(name: string, args: Node[]): Node {
    const [first, second] = args;
    if (name === '#') {
      const array = first?.kind === 'reference' ? cellAt(cornerOf(first))?.array : undefined;
      if (!array) cannot('It reads a spilled range that is not there.');
      return { kind: 'reference', ...array, fixed: [true, true, true, true], isSpill: true };
    }
    if (name === ':' && first?.kind === 'reference' && second?.kind === 'reference' && first.sheet === second.sheet) {
      const isInOrder = first.top <= second.top && first.left <= second.left;
      if (isInOrder && first.bottom <= second.bottom && first.right <= second.right) {
        const fixed = [first.fixed[0], second.fixed[1], first.fixed[2], second.fixed[3]] as const;
        return { ...first, bottom: second.bottom, right: second.right, fixed };
      }
    }
    const part = name === ':' && first && second ? partBetween(first, second) : undefined;
    if (part) return part;
    if (/^[:,\s]/.test(name)) cannot('It puts a range together from other ranges.');
    return { kind: 'operator', name, args };
  }

  function call(name: string, given: readonly (AstExpression | null)[], locals: Locals): Node {
    const args = given.flatMap((arg) =>
      arg?.type === 'ReferenceIdentifier' ? references(arg, locals) : [convert(arg, locals)],
    );
    const [tested, , amounts] = args;
    if (/^(SUM|AVERAGE)IF$/.test(name) && tested?.kind === 'reference' && amounts?.kind === 'reference')
      args[2] = sizedLike(amounts, tested);
    size += args.length;
    if ((name === 'TRUE' || name === 'FALSE') && args.length === 0) return { kind: 'constant', value: name === 'TRUE' };
    return { kind: 'call', name, args };
  }

  function nodeOf(syntax: AstExpression, locals: Locals): Node {
    switch (syntax.type) {
      case 'Literal':
        if (syntax.value === Infinity || syntax.value === -Infinity) cannot(`The number ${syntax.raw} is too large.`);
        return { kind: 'constant', value: syntax.value };
      case 'ErrorLiteral':
        return { kind: 'error', code: syntax.value };
      case 'ReferenceIdentifier': {
        const [only, ...others] = references(syntax, locals);
        return only && others.length === 0 ? only : cannot('It reads a range over several sheets.');
      }
      case 'UnaryExpression':
      case 'BinaryExpression':
        return operation(
          syntax.operator,
          syntax.arguments.map((arg) => convert(arg, locals)),
        );
      case 'CallExpression':
        if (syntax.callee.type !== 'Identifier') cannot('LAMBDA is not translated.');
        return call(bare(syntax.callee.name).toUpperCase(), syntax.arguments, locals);
      case 'ArrayExpression':
        if (new Set(syntax.elements.map((row) => row.length)).size !== 1)
          cannot('The rows of an array differ in length.');
        return { kind: 'array', rows: syntax.elements.map((row) => row.map((item) => convert(item, locals))) };
      case 'LetExpression': {
        const inner = new Map(locals);
        for (const { id, init } of syntax.declarations) {
          const [before, name] = [size, bare(id.name)];
          const value = convert(init, inner);
          const node: Node = value.kind === 'reference' ? value : { kind: 'named', name, value };
          inner.set(name.toLowerCase(), { node, size: size - before });
        }
        return convert(syntax.body, inner);
      }
      default:
        return cannot('LAMBDA is not translated.');
    }
  }

  function convert(syntax: AstExpression | null, locals: Locals): Node {
    if (++size > MOST_NODES || ++depth > DEEPEST) cannot(TOO_LONG);
    const node = syntax ? nodeOf(syntax, locals) : OMITTED;
    depth--;
    return node;
  }

  try {
    const node = convert(syntaxOf(formula), new Map());
    return size > MOST_NODES ? cannot(TOO_LONG) : node;
  } catch (thrown) {
    if (thrown instanceof Untranslatable) return { kind: 'untranslatable', reason: thrown.message };
    throw thrown;
  }
}
