/** Works out what a paragraph of a `.cases` file should say. README.md describes the form. */
import { compile, type Diagnostic, type Fix } from '../../packages/language/src/index.js';
import { applyEdits, Lines } from '../../packages/language/src/syntax/lines.js';
import { display } from '../../packages/language/src/values/display.js';

export type Options = Record<string, string>;

const OPTION = /^(dialect|inputs|declare|now|previous|show|table): (.*)$/;
const isFormula = (line: string) => line.startsWith('>');
const isComment = (line: string) => line.startsWith('#');
const isShortCase = (line: string) => !isComment(line) && !OPTION.test(line) && line.includes('→');

export function optionsOf(lines: string[]): Options {
  return Object.fromEntries(lines.map((line) => OPTION.exec(line)?.slice(1)).filter((pair) => pair !== undefined));
}

export function holdsCases(lines: string[]) {
  return lines.some((line) => !isComment(line) && !OPTION.test(line));
}

/** The paragraph as it would be if every expectation in it were true. */
export function rewrite(lines: string[], options: Options, lineBreak: string): string[] {
  const head = lines.filter((line) => isComment(line) || OPTION.test(line));
  if (options.table) return [...head, ...table(lines.slice(head.length), options)];
  if (lines.some(isFormula)) return [...head, ...longCase(lines, options, lineBreak)];
  if (!lines.some(isShortCase)) throw new Error('This paragraph holds no formula. Start its lines with >.');
  return lines.map((line) => (isShortCase(line) ? shortCase(line, options) : line));
}

const utc = (iso: string) => new Date(iso.includes('T') ? `${iso}Z` : `${iso}T00:00:00Z`);
const json = (text?: string) => text && JSON.parse(text, (_, value) => (value?.date ? utc(value.date) : value));

function run(source: string, options: Options) {
  const compileOptions: object = { dialect: options.dialect, inputs: json(options.declare) };
  const formula = compile(source, compileOptions);
  const settings = { now: options.now ? utc(options.now) : undefined, previous: json(options.previous) };
  return {
    diagnostics: formula.diagnostics.filter(({ code }) => code !== 'undeclared-input' || options.show === code),
    value: () => display(formula.evaluate(json(options.inputs), settings)),
  };
}

function shortCase(line: string, options: Options) {
  const written = line.slice(0, line.lastIndexOf('→'));
  const { diagnostics, value } = run(written.trim(), options);
  const codes = diagnostics.map(({ code }) => code).join(', ');
  return `${written}→ ${value()}${codes && `  ⟨${codes}⟩`}`;
}

function longCase(lines: string[], options: Options, lineBreak: string) {
  const written = lines.filter(isFormula).map((line) => line.slice(2));
  const source = written.join(lineBreak);
  const { diagnostics, value } = run(source, options);
  return [
    ...written.flatMap((line, index) => [
      line ? `> ${line}` : '>',
      ...diagnostics.filter(({ range }) => range.start.line === index).map((found) => carets(found, line)),
    ]),
    ...diagnostics.flatMap(({ fixes }) => fixes.flatMap((fix) => fixed(source, fix, lineBreak))),
    ...(lines.some((line) => line.startsWith('=')) ? [`= ${value()}`] : []),
  ];
}

function carets({ range: { start, end }, code, message }: Diagnostic, line: string) {
  const width = (end.line === start.line ? end.character : line.length) - start.character;
  return `  ${' '.repeat(start.character)}${'^'.repeat(Math.max(width, 1))} ${code}: ${message}`;
}

function fixed(source: string, { edits }: Fix, lineBreak: string) {
  const lines = new Lines(source);
  const text = applyEdits(
    source,
    edits.map(({ range, newText }) => ({
      start: lines.offset(range.start),
      end: lines.offset(range.end),
      text: newText,
    })),
  );
  // A formula of one line has no line end for a fix to copy.
  const fixedLines = text.split(source.includes(lineBreak) ? lineBreak : '\n');
  return fixedLines.map((line, index) => `${index === 0 ? 'fix:' : line ? '    ' : '   .'} ${line}`.trimEnd());
}

function table(lines: string[], options: Options) {
  const [header, ...rows] = lines.map((line) => line.split('|').map((cell) => cell.trim()));
  const cell = (a: string, b: string) => {
    const formula = options.table.replace(/\b[ab]\b/g, (name) => (name === 'a' ? a : b));
    const { diagnostics, value } = run(formula, options);
    return value() + (diagnostics.some(({ severity }) => severity === 'error') ? ' !' : '');
  };
  const cells = [header, ...rows.map(([a]) => [a, ...header.slice(1).map((b) => cell(a, b))])];
  const widths = header.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  return cells.map((row) =>
    row
      .map((text, column) => text.padEnd(widths[column]))
      .join(' | ')
      .trimEnd(),
  );
}
