import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formulaScriptFunctions } from '../packages/language/src/functions/formulascript.js';
import { ragicFunctions } from '../packages/language/src/functions/ragic.js';
import { diagnosticsPage } from './docs-diagnostics.js';
import { floatsPage } from './docs-floats.js';
import { FORMULASCRIPT_REFERENCE, functionReference, RAGIC_REFERENCE } from './docs-functions.js';
import type { Page } from './docs-markdown.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Every page that is made from the source. A new one is a line here. */
export function generatedPages(): Page[] {
  return [
    ...functionReference(formulaScriptFunctions, FORMULASCRIPT_REFERENCE),
    ...functionReference(ragicFunctions, RAGIC_REFERENCE),
    diagnosticsPage(),
    floatsPage({ FormulaScript: formulaScriptFunctions, Ragic: ragicFunctions }),
  ];
}

/** The pages that are missing or differ on disk. A checkout may have changed the line breaks. */
export function stalePages(pages: readonly Page[]): Page[] {
  return pages.filter(({ path, text }) => {
    const file = join(ROOT, path);
    return !existsSync(file) || readFileSync(file, 'utf8').replaceAll('\r\n', '\n') !== text;
  });
}
