/** Additions to calculator.json that leave its comments, commas, indentation and line ends as they are. */
import { createScanner, type Node } from 'jsonc-parser';
import { childAt, readJson, spanOf, type JsonPath } from '../files/json.js';
import { lineBreakOf, type Edit } from '../syntax/lines.js';
import type { TableOptions } from '../tables/question.js';
import { quoted } from '../values/display.js';
import { SETTINGS_FILE } from './schema.js';

/** Why a change cannot be made, as a sentence for the user. */
export interface Refusal {
  readonly reason: string;
}

/** A member of an object or, without a key, an item of a list. `json` is on one line, as `jsonText` writes it. */
export interface JsonMember {
  readonly key?: string;
  readonly json: string;
}

/** An entry, or a parent that has to be made for some. */
type Addition = JsonMember | { readonly key?: string; readonly inside: readonly Addition[] };

interface Style {
  readonly lineBreak: string;
  /** One level of indentation. */
  readonly unit: string;
  readonly lastComma: string;
}

/** An entry longer than this gets a line for each of its members. */
const WIDTH = 120;

/** Declares inputs, given as name and declaration. Without a text, the edits are those of an empty file. */
export function addInputs(text: string | undefined, inputs: Iterable<readonly [string, string]>): Edit[] | Refusal {
  const entries = Array.from(inputs, ([key, json]) => ({ key, json }));
  return addToSettings(text, ['inputs'], entries);
}

export function addScenario(text: string | undefined, json: string): Edit[] | Refusal {
  return addToSettings(text, ['scenarios'], [{ json }]);
}

/** Adds entries at the end of the object or list that a path of keys leads to, and makes what is missing of that path. */
export function addToSettings(
  written: string | undefined,
  path: JsonPath,
  entries: readonly JsonMember[],
): Edit[] | Refusal {
  const text = written ?? '';
  const { root, broken } = readJson(text);
  if (broken) return { reason: `Mend the mistake in how ${SETTINGS_FILE} is written first.` };
  if (entries.length === 0) return [];
  const from = (depth: number): readonly Addition[] =>
    depth === path.length ? entries : [{ key: String(path[depth]), inside: from(depth + 1) }];
  const style = styleOf(text, root);
  if (!root) {
    const before = /[^\r\n\ufeff]$/.test(text) ? style.lineBreak : '';
    const whole = before + onLines({ inside: from(0) }, '', style) + style.lineBreak;
    return [{ start: text.length, end: text.length, text: whole }];
  }

  let [parent, depth] = [root, 0];
  for (let child; depth < path.length && (child = childAt(parent, path[depth] ?? '')); depth++) parent = child;
  const additions = from(depth);
  const wanted = additions[0]?.key === undefined ? 'array' : 'object';
  if (parent.type !== wanted) {
    const subject = depth === 0 ? SETTINGS_FILE : `${quoted(String(path[depth - 1]))} in ${SETTINGS_FILE}`;
    return {
      reason: `${subject} must be ${wanted === 'array' ? 'a list in [ ]' : 'an object in { }'}. Mend it first.`,
    };
  }
  const taken = additions.find(({ key }) => key !== undefined && childAt(parent, key))?.key;
  if (taken !== undefined) return { reason: `${SETTINGS_FILE} already has ${quoted(taken)}.` };
  return append(text, parent, additions, style);
}

function append(text: string, parent: Node, additions: readonly Addition[], style: Style): Edit[] {
  const last = parent.children?.at(-1);
  const { comma, end } = tailOf(text, parent);
  if (!last) {
    const inside = block(additions, indentAt(text, parent.offset), style);
    return [{ start: end, end: spanOf(parent).end - 1, text: inside }];
  }
  const after = spanOf(last).end;
  const leader = parent.children?.findLast((child) => startsLine(text, child.offset));
  if (!leader) return [{ start: after, end: after, text: additions.map((each) => `, ${onOneLine(each)}`).join('') }];

  const added = linesOf(additions, indentAt(text, leader.offset), { ...style, lastComma: comma ? ',' : '' });
  if (comma) return [{ start: end, end, text: added }];
  if (end === after) return [{ start: end, end, text: `,${added}` }];
  // The comma goes before the comment that ends the line.
  return [
    { start: after, end: after, text: ',' },
    { start: end, end, text: added },
  ];
}

/** What follows the last member of an object or list: whether a comma does, and where that and any comments end. */
function tailOf(text: string, parent: Node): { comma: boolean; end: number } {
  const last = parent.children?.at(-1);
  const start = last ? spanOf(last).end : parent.offset + 1;
  const tail = text.slice(start, spanOf(parent).end - 1);
  const scanner = createScanner(tail, true);
  scanner.scan();
  return { comma: tail[scanner.getTokenOffset()] === ',', end: start + tail.trimEnd().length };
}

function styleOf(text: string, root: Node | undefined): Style {
  const first = root?.children?.find((child) => startsLine(text, child.offset));
  return {
    lineBreak: lineBreakOf(text),
    unit: (first && indentAt(text, first.offset)) || '  ',
    lastComma: root && first && tailOf(text, root).comma ? ',' : '',
  };
}

export function startsLine(text: string, offset: number): boolean {
  let before = offset - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  return text[before] === '\n' || text[before] === '\r';
}

export function indentAt(text: string, offset: number): string {
  const start = Math.max(text.lastIndexOf('\n', offset), text.lastIndexOf('\r', offset)) + 1;
  return /^[ \t]*/.exec(text.slice(start, offset))?.[0] ?? '';
}

const headOf = ({ key }: Addition): string => (key === undefined ? '' : `${JSON.stringify(key)}: `);

function onOneLine(addition: Addition): string {
  if ('json' in addition) return headOf(addition) + addition.json;
  const inside = addition.inside.map(onOneLine).join(', ');
  return headOf(addition) + (addition.inside[0]?.key === undefined ? `[${inside}]` : `{ ${inside} }`);
}

function onLines(addition: Addition, indent: string, style: Style): string {
  const fits = 'json' in addition && indent.length + onOneLine(addition).length < WIDTH;
  const inside = 'json' in addition ? (fits ? [] : membersOf(addition.json)) : addition.inside;
  if (inside.length === 0) return onOneLine(addition);
  const [open, close] = inside[0]?.key === undefined ? '[]' : '{}';
  return `${headOf(addition)}${open}${block(inside, indent, style)}${close}`;
}

/** What stands between the brackets of a parent with this indentation. */
function block(additions: readonly Addition[], indent: string, style: Style): string {
  return linesOf(additions, indent + style.unit, style) + style.lineBreak + indent;
}

function linesOf(additions: readonly Addition[], indent: string, style: Style): string {
  return additions.map((each) => style.lineBreak + indent + onLines(each, indent, style)).join(',') + style.lastComma;
}

/** They are cut from the text, so that numbers keep their digits. */
function membersOf(json: string): JsonMember[] {
  return (readJson(json).root?.children ?? []).map((child) => {
    const [key, value = child] = child.type === 'property' ? (child.children ?? []) : [];
    return { key: key?.value, json: json.slice(value.offset, spanOf(value).end) };
  });
}

/** Sets keys in a table's declaration, which becomes an object if it was a file's name. A list is added to. */
export function declareTable(text: string, name: string, keys: TableOptions): Edit[] {
  const { root, broken } = readJson(text);
  const tables = root && !broken ? childAt(root, 'tables') : undefined;
  const node = tables && childAt(tables, name);
  if (!node) return [];
  const listed = (value: unknown): JsonMember[] => [value].flat().map((item) => ({ json: JSON.stringify(item) }));
  const members = Object.entries(keys).map(([key, value]) => {
    const json = Array.isArray(value) ? `[${listed(value).map(onOneLine).join(', ')}]` : JSON.stringify(value);
    return { key, json, value };
  });
  if (node.type === 'string') {
    const { start, end } = spanOf(node);
    return [{ start, end, text: onOneLine({ inside: [{ key: 'file', json: text.slice(start, end) }, ...members] }) }];
  }
  const style = styleOf(text, root);
  return members.flatMap((member) => {
    const old = childAt(node, member.key);
    if (!old) return append(text, node, [member], style);
    const isFilledList = old.type === 'array' && old.children?.length;
    return isFilledList ? append(text, old, listed(member.value), style) : [{ ...spanOf(old), text: member.json }];
  });
}
