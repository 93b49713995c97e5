import type { FileSpan } from '@formulascript/language/syntax/lines.js';
import type { Feature } from '../../feature.js';
import { definitionOf } from './names/definitions.js';
import { cursorAt, filesSeeing, locationsOf, mentionsOf } from './names/search.js';

/** The uses of an input or a table include those of the names that come with it. */
export const references: Feature = ({ connection, workspace }) => {
  connection.onReferences(async (params) => {
    const cursor = await cursorAt(workspace, params);
    const target = cursor?.mention.target;
    if (!cursor || !target) return [];
    const { folder } = cursor;
    const { includeDeclaration } = params.context;
    const places = filesSeeing(cursor, target).flatMap((file) =>
      mentionsOf({ folder, file }, target)
        .filter(({ declares }) => includeDeclaration || !declares)
        .map(({ start, end }): FileSpan => ({ file, start, end })),
    );
    const defined = includeDeclaration ? definitionOf(cursor, target) : undefined;
    const listed = places.some(
      ({ file, start, end }) => file === defined?.file && start === defined.start && end === defined.end,
    );
    return locationsOf(folder, defined && !listed ? [defined, ...places] : places);
  });
  return { referencesProvider: true };
};
