/** The commands, their flags and the shapes of their JSON, as the built command shows them. */
import { execFile } from 'node:child_process';
import { CLI, folderWith } from '../cli/run.js';
import { xlsx } from '../import/xlsx.mjs';

const SETTINGS = JSON.stringify({
  inputs: { QA: { type: 'number', value: 5, min: 0, max: 20, step: 1 } },
  outputs: { total: { risesWith: ['QA'] } },
  scenarios: [{ name: 'five', expect: { total: 1 } }],
});

/** Between them, these fill every part of every answer. */
const FILES = {
  'old/calculator.json': SETTINGS,
  'old/total.formula': 'each := IF(QA > 10, 1, 2)\nQA * each + 1 / QA',
  'new/calculator.json': SETTINGS,
  'new/total.formula': 'QA * 2',
  'advised/calculator.json': SETTINGS.replace('"risesWith":["QA"]', ''),
  'advised/total.formula': 'QA * IF(QA > 10, 1, 2)',
  'wrong/calculator.json': '{ "scenarios": [{ "inputs": { "QA": 1 } }] }',
  'wrong/total.formula': 'ROND(1)',
  'idle/calculator.json': '{ "scenarios": [{}] }',
  'idle/total.formula': 'IF(RAND() < 2, 1, 0)',
  'rows.csv': 'QA\n2\n',
};

const SHEET = { A1: 1, B1: ['=A1&""', 'wrong'], C1: ['=INDIRECT(A1)', 1] };

const CALLS = [
  'eval old --steps',
  'eval old --explain',
  'eval wrong',
  'eval old --rows rows.csv',
  'check wrong',
  'test old wrong idle --coverage',
  'verify old',
  'verify advised',
  'diff old new --rows rows.csv',
  'publish old',
  'import book.xlsx imported --input S!A1',
];

const printed = (cwd: string, args: string[]) =>
  new Promise<string>((resolve) => execFile(process.execPath, [CLI, ...args], { cwd }, (_, stdout) => resolve(stdout)));

/** A line for each key. The library's declarations have the insides of a value and of a range. */
function shapeOf(data: unknown, path: string): string[] {
  if (Array.isArray(data)) return data.flatMap((item) => shapeOf(item, `${path}[]`));
  if (data === null || typeof data !== 'object') return [`${path}: ${data === null ? 'null' : typeof data}`];
  if ('type' in data && ('value' in data || 'code' in data)) return [`${path}: JsonValue`];
  if ('start' in data && 'end' in data) return [`${path}: Range`];
  return Object.entries(data).flatMap(([key, inner]) =>
    shapeOf(inner, `${path}.${key.replace(/^(total|QA|S!\w+)$/, 'NAME')}`.replace(/(\.\w+\[\])\1/, '$1')),
  );
}

export async function jsonShapes(): Promise<string[]> {
  const folder = folderWith({ ...FILES, 'book.xlsx': Buffer.from(await xlsx({ S: SHEET })) });
  const shapes = CALLS.map(async (call) => {
    const args = call.split(' ');
    const data = JSON.parse(await printed(folder, [...args, '--format', 'json']));
    return shapeOf(data, call.startsWith('eval old --rows') ? 'eval --rows ' : `${args[0]} `);
  });
  return (await Promise.all(shapes)).flat();
}

export async function commandsAndFlags(): Promise<string[]> {
  const help = await printed('.', ['--help']);
  const commands = help.split(/^Commands:\n|^Examples:/m)[1].match(/(?<=^ {2})(?!help)\w+/gm);
  const flagsIn = (command: string, text: string) =>
    text
      .split(/^ {2}(?=-)/m)
      .slice(1)
      .flatMap((option) => {
        const flags = option.split(/ {2}|\n/)[0].split(', ');
        const choices = /choices:([^)]*?)(,\s+default|\))/.exec(option)?.[1].match(/\w+/g) ?? [];
        return [...flags.map((flag) => flag.replace(/<.*>/, 'VALUE')), ...choices.map((each) => `--format ${each}`)]
          .filter((flag) => !/^(-h|--help)$/.test(flag) || command === '')
          .map((flag) => `${command} ${flag}`.trim());
      });
  const own = commands.map(async (command) => [command, ...flagsIn(command, await printed('.', ['help', command]))]);
  return [...flagsIn('', help), ...(await Promise.all(own)).flat()];
}
