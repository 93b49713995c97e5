import { createScanner, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import type { Span } from '../syntax/tree.js';
import { quoted } from '../values/display.js';
import { isCatchable } from '../values/error.js';
import { interned } from '../values/interned.js';
import { Num } from '../values/number.js';
import { RecordValue, type Value } from '../values/value.js';

export type JsonPath = readonly (string | number)[];

/** JSON with exact numbers. Its objects have no prototype, so that any key is plain data. */
export type Data = Num | string | boolean | null | readonly Data[] | DataObject;

export interface DataObject {
  readonly [key: string]: Data;
}

export interface JsonError extends Span {
  readonly message: string;
}

export interface JsonFile {
  readonly data: Data | undefined;
  readonly root: Node | undefined;
  readonly errors: JsonError[];
  /** It does not parse, so `data` may be incomplete. */
  readonly broken: boolean;
}

/** The parser recurses, and no calculator nests this deep. */
const MOST_LEVELS = 200;

const PARSE_MESSAGES: Readonly<Record<string, string>> = {
  InvalidSymbol: 'This cannot be read. Text and keys need straight double quotes.',
  InvalidNumberFormat: 'This number cannot be read. Write it like 1250.5.',
  PropertyNameExpected: 'A key in double quotes is missing here.',
  ValueExpected: 'A value is missing here.',
  ColonExpected: 'A colon is missing after the key.',
  CommaExpected: 'A comma is missing before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'Nothing may follow the closing }.',
  UnexpectedEndOfComment: 'This comment is never closed with */.',
  UnexpectedEndOfString: 'This text is never closed. Put a " at its end.',
  UnexpectedEndOfNumber: 'A digit is missing at the end of this number.',
  InvalidEscapeCharacter: 'A backslash in text must be doubled: \\\\.',
};

/** Reads JSON with comments and trailing commas, and keeps what it can of a damaged file. */
export function readJson(written: string): JsonFile {
  const text = written.replace(/^\ufeff/, ' ');
  if (isTooDeep(text)) {
    const message = `This is past the limit of ${MOST_LEVELS} levels of nesting.`;
    return { data: undefined, root: undefined, errors: [{ start: 0, end: 1, message }], broken: true };
  }
  const found: ParseError[] = [];
  const root = parseTree(text, found, { allowTrailingComma: true, allowEmptyContent: true });
  // The later errors mostly follow from the first.
  const errors = found.slice(0, 1).map(({ error, offset, length }) => {
    const message =
      PARSE_MESSAGES[printParseErrorCode(error)] ?? 'This text holds a character that JSON does not allow.';
    return { start: offset, end: offset + length, message };
  });
  return { data: root && dataOf(root, text, errors), root, errors, broken: found.length > 0 };
}

function isTooDeep(text: string): boolean {
  const scanner = createScanner(text, true);
  const closers: string[] = [];
  while (scanner.getPosition() < text.length && closers.length <= MOST_LEVELS) {
    scanner.scan();
    const first = text.charAt(scanner.getTokenOffset());
    if (first === '{' || first === '[') closers.push(first === '{' ? '}' : ']');
    else if (first === closers.at(-1)) closers.pop();
  }
  return closers.length > MOST_LEVELS;
}

function dataOf(node: Node, text: string, errors: JsonError[]): Data {
  if (node.type === 'array') return (node.children ?? []).map((child) => dataOf(child, text, errors));
  if (node.type === 'object') {
    const object: Record<string, Data> = Object.create(null);
    for (const [key, value] of (node.children ?? []).map((property) => property.children ?? [])) {
      if (!key || !value) continue;
      if (key.value in object)
        errors.push({ ...spanOf(key), message: `${quoted(key.value)} is given twice. Keep one.` });
      object[key.value] = dataOf(value, text, errors);
    }
    return object;
  }
  if (node.type === 'string') return interned(node.value);
  if (node.type !== 'number') return node.value;
  try {
    return Num.parse(text.slice(node.offset, node.offset + node.length)) ?? null;
  } catch (thrown) {
    if (!isCatchable(thrown)) throw thrown;
    errors.push({ ...spanOf(node), message: thrown.message });
    return null;
  }
}

export function spanOf({ offset, length }: Node): Span {
  return { start: offset, end: offset + length };
}

/** So that finding each of an object's many keys does not search them all again. */
const childrenByKey = new WeakMap<Node, Map<unknown, Node | undefined>>();

export function childAt(node: Node, step: string | number): Node | undefined {
  if (node.type !== 'object') return typeof step === 'number' ? node.children?.[step] : undefined;
  let children = childrenByKey.get(node);
  if (!children) {
    children = new Map(node.children?.map((property) => [property.children?.[0]?.value, property.children?.[1]]));
    childrenByKey.set(node, children);
  }
  return children.get(step);
}

/** Where a path leads: to its value or its key, or else to the key of the last step that exists. */
export function locate(root: Node | undefined, path: JsonPath, part: 'key' | 'value' = 'value'): Span {
  if (!root) return { start: 0, end: 0 };
  let [node, found] = [root, true];
  for (const step of path) {
    const child: Node | undefined = found ? childAt(node, step) : undefined;
    if (child) node = child;
    else found = false;
  }
  if (found && part === 'value') return spanOf(node);
  const key = node.parent?.type === 'property' ? node.parent.children?.[0] : undefined;
  return key ? spanOf(key) : { start: node.offset, end: node.offset + 1 };
}

export function isObject(data: unknown): data is DataObject {
  return typeof data === 'object' && data !== null && !Array.isArray(data) && !(data instanceof Num);
}

export function valueOf(data: Data): Value {
  if (Array.isArray(data)) return data.map(valueOf);
  return isObject(data) ? new RecordValue(valuesOf(data)) : (data as Value);
}

export function valuesOf(data: DataObject | undefined): Map<string, Value> {
  return new Map(Object.entries(data ?? {}).map(([key, item]) => [key, valueOf(item)]));
}

/** The reverse of `valueOf`, for settings that a program passes. A date becomes its ISO text. */
export function dataOfValue(value: Value): Data {
  if (Array.isArray(value)) return value.map(dataOfValue);
  if (typeof value !== 'object' || value === null || value instanceof Num) return value;
  if (!(value instanceof RecordValue)) return value.toString();
  const object: Record<string, Data> = Object.create(null);
  for (const [key, item] of value.fields) if (item !== null || key === 'value') object[key] = dataOfValue(item);
  return object;
}
