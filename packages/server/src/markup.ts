import type { Block } from '@formulascript/language/ide';
import type { MarkupContent, MarkupKind } from 'vscode-languageserver';

/** `formats` is what the editor said that it can show, with its favourite first. */
export function markup(blocks: readonly Block[], formats: readonly MarkupKind[] = []): MarkupContent {
  const kind = formats.find((format) => format === 'markdown' || format === 'plaintext') ?? 'plaintext';
  return { kind, value: blocks.flatMap((block) => block[kind] || []).join('\n\n') };
}

/** The documentation of a completion or a signature, which is a bare string for an editor that names no format. */
export function documentationOf(
  blocks: readonly Block[],
  formats: readonly MarkupKind[] | undefined,
): MarkupContent | string | undefined {
  const content = markup(blocks, formats);
  if (content.value === '') return undefined;
  return formats?.length ? content : content.value;
}
