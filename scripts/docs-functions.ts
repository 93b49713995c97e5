import { posix } from 'node:path';
import type { Catalogue } from '../packages/language/src/functions/catalogue.js';
import type { Builtin, Status } from '../packages/language/src/functions/define.js';
import type { ParameterType } from '../packages/language/src/functions/parameters.js';
import { listParameters, signature } from '../packages/language/src/functions/signature.js';
import { code, page, plain, table, type Page } from './docs-markdown.js';

/** What differs between the references of two dialects. */
export interface Reference {
  readonly title: string;
  /** The index is this path with `.md`, and the page of each topic is in the folder of this path. */
  readonly path: string;
  /** Markdown. */
  readonly introduction: string;
  readonly statuses: Partial<Record<Status, string>>;
}

export const FORMULASCRIPT_REFERENCE: Reference = {
  title: 'FormulaScript functions',
  path: 'docs/functions',
  introduction: [
    'Names work in any letter case. In a signature, `?` marks an argument that may be left out, and `…` repeats the one',
    'or the pair before it. Positions count from 0, except in `CHOOSE`, `SUBSTITUTE` and the extended functions.',
    'Every example runs as a test of this project; none was run on the platform.',
  ].join('\n'),
  statuses: {
    documented: "The vendor's language guide describes it.",
    believed: 'It appears in an undated public copy of the engine, but the vendor has not confirmed how it works.',
    extended: 'A spreadsheet function that the platform may lack. It works here, with a warning.',
  },
};

export const RAGIC_REFERENCE: Reference = {
  title: 'Ragic functions',
  path: 'docs/ragic-functions',
  introduction: [
    'Names are in capitals. In a signature, `?` marks an argument that may be left out, and `…` repeats the one or the',
    'pair before it. The examples write a subtable column out as an array; in a sheet it is a header cell, such as `D12`.',
    'Every example runs as a test of this project; none was run on the platform. [Ragic formulas](ragic.md) has the rest',
    'of the language.',
  ].join('\n'),
  statuses: {
    documented: "The vendor's formula guide describes it.",
    believed: FORMULASCRIPT_REFERENCE.statuses.believed,
    unsourced: 'The engine is believed to have a family of such names, but no source that we have gives this one.',
  },
};

const TAKES: Record<ParameterType, string> = {
  number: 'number',
  numbers: 'number or array',
  text: 'text',
  condition: 'condition',
  date: 'date',
  array: 'array',
  table: 'table',
  record: 'record',
  function: 'function',
  any: 'value',
};

/** An index, and a page for each topic. */
export function functionReference(catalogue: Catalogue, reference: Reference): Page[] {
  const topics = [...new Set(catalogue.all.map(({ topic }) => topic))].map((title) => ({
    title,
    file: `${title.toLowerCase().replaceAll("'", '').replace(/\W+/g, '-')}.md`,
    builtins: catalogue.all.filter(({ topic }) => topic === title).sort((a, b) => (a.name < b.name ? -1 : 1)),
  }));
  const folder = posix.basename(reference.path);
  const statusRows = Object.entries(reference.statuses).map(([status, meaning]) => [
    status,
    String(catalogue.all.filter((builtin) => builtin.status === status).length),
    meaning,
  ]);

  const index = page(`${reference.path}.md`, [
    `# ${reference.title}`,
    reference.introduction,
    table(['Status', 'Functions', 'Meaning'], statusRows),
    ...topics.flatMap(({ title, file, builtins }) => [`## ${title}`, overview(builtins, `${folder}/${file}`)]),
  ]);
  const topicPages = topics.map(({ title, file, builtins }) =>
    page(`${reference.path}/${file}`, [
      `# ${title}`,
      `Part of [${reference.title}](../${folder}.md), which explains the signatures and each status.`,
      builtins.map((builtin) => link(builtin, '')).join(' · '),
      ...builtins.flatMap(entry),
    ]),
  );
  return [index, ...topicPages];
}

function link({ name }: Builtin, file: string): string {
  return `[${name}](${file}#${name.toLowerCase().replaceAll('.', '')})`;
}

function overview(builtins: readonly Builtin[], file: string): string {
  const rows = builtins.map((builtin) => [
    link(builtin, file),
    plain(builtin.summary) + (builtin.differs ? ' **Differs from spreadsheets.**' : ''),
    builtin.status,
  ]);
  return table(['Function', 'What it does', 'Status'], rows);
}

function entry(builtin: Builtin): (string | undefined)[] {
  const gives = builtin.returns === 'any' ? '' : ` → ${builtin.returns}`;
  const parameters = listParameters(builtin).map(({ name, type, description }) => [
    code(name),
    TAKES[type],
    plain(description),
  ]);
  const examples = builtin.examples.map((example) => example.map(code));
  return [
    `## ${builtin.name}`,
    `${code(signature(builtin))}${gives} (${builtin.status})`,
    builtin.differs && `**Unlike spreadsheets:** ${plain(builtin.differs)}`,
    plain([builtin.summary, builtin.notes].filter(Boolean).join(' ')),
    table(['Argument', 'Takes', 'Meaning'], parameters),
    table(['Example', 'Result'], examples),
  ];
}
