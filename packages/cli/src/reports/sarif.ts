import { CODES, type Range } from '@formulascript/language/batch';
import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ShownDiagnostic } from '../diagnose.js';
import { VERSION } from '../version.js';
import { fromWorkspace } from './workspace.js';

const LEVELS = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };

/** Diagnostics as a SARIF 2.1.0 log, which code-scanning services read. */
export function sarif(found: readonly ShownDiagnostic[]): object {
  const codes = [...new Set(found.map(({ diagnostic }) => diagnostic.code))].sort();
  const driver = { name: 'formulascript', version: VERSION, rules: codes.map(ruleOf) };
  const results = found.map(({ path, diagnostic: { code, severity, message, range, fixes } }) => {
    const artifactLocation = { uri: uriOf(path) };
    const changes = fixes
      .filter(({ edits }) => edits.length > 0)
      .map(({ title, edits, file = path }) => {
        const replacements = edits.map((edit) => ({
          deletedRegion: regionOf(edit.range),
          insertedContent: { text: edit.newText },
        }));
        return {
          description: plain(title),
          artifactChanges: [{ artifactLocation: { uri: uriOf(file) }, replacements }],
        };
      });
    return {
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: LEVELS[severity],
      message: plain(message),
      locations: [{ physicalLocation: { artifactLocation, region: regionOf(range) } }],
      ...(changes.length > 0 && { fixes: changes }),
    };
  });
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, columnKind: 'utf16CodeUnits', results }],
  };
}

function ruleOf(id: string): object {
  const { explanation } = CODES.find(({ code }) => code === id) ?? {};
  if (explanation === undefined) return { id };
  const [firstSentence = explanation] = explanation.split(/(?<=\.) (?=[A-Z`])/);
  return { id, shortDescription: plain(firstSentence), fullDescription: plain(explanation) };
}

/** In SARIF, square brackets make a link and curly ones a placeholder. */
function plain(text: string): { text: string } {
  return { text: text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

function uriOf(given: string): string {
  const path = fromWorkspace(given);
  return isAbsolute(path) ? pathToFileURL(path).href : path.split(sep).map(encodeURIComponent).join('/');
}

function regionOf({ start, end }: Range): object {
  return {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}
