import type { Declared } from '../../analysis/surroundings.js';
import { linesOf } from '../../calculator/diagnostics.js';
import type { Position, Range } from '../../syntax/lines.js';
import { ungroup } from '../../syntax/tree.js';
import type { FolderFile } from '../folder.js';
import { mentionsIn, type Mention } from '../names/mentions.js';
import { spanOfRange } from '../ranges.js';

/** A `result` is an intermediate result, and a `function` one that holds a function. */
export type SemanticKind = Declared['role'] | 'parameter' | 'result' | 'function' | 'builtin';

/** A name, and what it stands for. It lies within one line. */
export interface SemanticToken extends Position {
  readonly length: number;
  readonly kind: SemanticKind;
  readonly declares: boolean;
}

/** In the order of the text. */
export function semanticTokensIn(at: FolderFile, range?: Range): SemanticToken[] {
  const mentions = mentionsIn(at.folder.calculator, at.file);
  if (mentions.length === 0) return [];
  const lines = linesOf(at.folder.calculator, at.file);
  const { start: from, end: to } = range ? spanOfRange(lines, range) : { start: 0, end: Infinity };
  const tokens: SemanticToken[] = [];
  for (const mention of mentions) {
    const kind = mention.end > from && mention.start < to ? semanticKindOf(mention) : undefined;
    if (!kind) continue;
    const { start, end } = lines.range(mention);
    const { line, character } = start;
    if (line === end.line)
      tokens.push({ line, character, length: end.character - character, kind, declares: mention.declares ?? false });
  }
  return tokens;
}

function semanticKindOf({ binding }: Mention): SemanticKind | undefined {
  switch (binding?.kind) {
    case 'parameter':
    case 'builtin':
    case 'column':
      return binding.kind;
    case 'result':
    case 'later':
      return ungroup(binding.statement.body).kind === 'function' ? 'function' : 'result';
    case 'outside':
      return binding.declared?.role ?? 'input';
    default:
      return undefined;
  }
}
