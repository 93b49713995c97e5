import { linesOf } from '../../calculator/diagnostics.js';
import type { FileSpan, Position, Range } from '../../syntax/lines.js';
import type { FolderFile } from '../folder.js';
import { rangeFinder, type FileRange } from '../ranges.js';
import { definitionOf } from './definitions.js';
import { filesSeeing, mentionAt, mentionsOf } from './search.js';

export interface Highlight {
  readonly range: Range;
  readonly declares: boolean;
}

export function definitionAt(at: FolderFile, position: Position): FileRange | undefined {
  const target = mentionAt(at, position)?.mention.target;
  const span = target ? definitionOf(at, target) : undefined;
  return span && rangeFinder(at.folder.calculator)(span);
}

/** The uses of an input or a table include those of the names that come with it. */
export function referencesAt(at: FolderFile, position: Position, includeDeclaration: boolean): FileRange[] {
  const target = mentionAt(at, position)?.mention.target;
  if (!target) return [];
  const { folder } = at;
  const spans = filesSeeing(at, target).flatMap((file) =>
    mentionsOf({ folder, file }, target)
      .filter(({ declares }) => includeDeclaration || !declares)
      .map(({ start, end }): FileSpan => ({ file, start, end })),
  );
  const defined = includeDeclaration ? definitionOf(at, target) : undefined;
  const listed = spans.some(
    ({ file, start, end }) => file === defined?.file && start === defined.start && end === defined.end,
  );
  return (defined && !listed ? [defined, ...spans] : spans).map(rangeFinder(folder.calculator));
}

/** The mentions in this file of the name at a position. Nothing where no name stands. */
export function highlightsAt(at: FolderFile, position: Position): Highlight[] | undefined {
  const target = mentionAt(at, position)?.mention.target;
  if (!target) return undefined;
  const lines = linesOf(at.folder.calculator, at.file);
  return mentionsOf(at, target).map((mention) => ({
    range: lines.range(mention),
    declares: mention.declares ?? false,
  }));
}
