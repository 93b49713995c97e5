// The licence notices of the packages whose code a bundle holds.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inRepository, readJson } from './tools.mjs';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LEGAL_FILE = /^(licen[cs]e|copying|notice|third-?party-?notices)/i;
const RULE = `\n\n${'-'.repeat(80)}\n\n`;

function noticeOf(folder) {
  const { name, version, license, author } = readJson(path.join(folder, 'package.json'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LEGAL_FILE.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), 'utf8').trim());
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be shipped.`);
  const credit = author && `By ${author.name ?? author}`;
  return [`${name} ${version}${license ? ` (${license})` : ''}`, credit, ...texts].filter(Boolean).join('\n\n');
}

/** `sources` are paths from the repository's root, as esbuild's metafile gives them. */
export function writeNotices(sources, file) {
  const folders = new Set(sources.flatMap((source) => PACKAGE_FOLDER.exec(source)?.[0] ?? []));
  const notices = new Set([...folders].map((folder) => noticeOf(inRepository(folder))));
  writeFileSync(file, `${['FormulaScript includes code from these packages.', ...[...notices].sort()].join(RULE)}\n`);
}
