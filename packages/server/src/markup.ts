import type { Block } from '@formulascript/language/ide';
import type { MarkupContent, MarkupKind } from 'vscode-languageserver';

/** `formats` is what the editor said that it can show. */
export function markup(blocks: readonly Block[], formats: readonly MarkupKind[] = ['markdown']): MarkupContent {
  const kind = formats.includes('markdown') ? 'markdown' : 'plaintext';
  return { kind, value: blocks.flatMap((block) => block[kind] || []).join('\n\n') };
}
