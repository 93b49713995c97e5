import type { Feature } from '../../feature.js';
import { definitionOf } from './names/definitions.js';
import { cursorAt, locationsOf } from './names/search.js';

export const definition: Feature = ({ connection, workspace }) => {
  connection.onDefinition(async (params) => {
    const cursor = await cursorAt(workspace, params);
    const place = cursor?.mention.target && definitionOf(cursor, cursor.mention.target);
    return cursor && place ? locationsOf(cursor.folder, [place]) : [];
  });
  return { definitionProvider: true };
};
