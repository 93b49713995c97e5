import type { Feature } from '../../feature.js';
import { codeActions } from './code-actions.js';
import { definition } from './definition.js';
import { folding } from './folding.js';
import { formatting } from './formatting.js';
import { highlights } from './highlights.js';
import { moveFiles } from './move-files.js';
import { outline } from './outline.js';
import { publishText } from './publish-text.js';
import { references } from './references.js';
import { rename } from './rename.js';
import { selectionRanges } from './selection-ranges.js';
import { semanticTokens } from './semantic-tokens.js';
import { untakenBranches } from './untaken-branches.js';
import { workspaceSymbols } from './workspace-symbols.js';

/** What helps to find one's way in a calculator, and to change it. */
export const editing: readonly Feature[] = [
  definition,
  references,
  highlights,
  rename,
  moveFiles,
  codeActions,
  formatting,
  semanticTokens,
  outline,
  workspaceSymbols,
  folding,
  selectionRanges,
  untakenBranches,
  publishText,
];
