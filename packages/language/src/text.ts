/** The entry for text on its way in and out: encodings, CSV, and showing it safely. It loads nothing of the engine. */
export type { Content } from './calculator/calculator.js';
export { contentOf, decode, encodeLike, type LegacyText } from './files/decode.js';
export { encodingNamed } from './files/encodings.js';
export { isViewOf } from './files/garble.js';
export { PieceDecoder } from './files/pieces.js';
export { MOST_BYTES, tooLarge } from './files/size.js';
export { STARTER, STARTER_MAIN } from './settings/starter.js';
export { hasContent, layoutOf, whyNotCsv } from './tables/csv/layout.js';
export { LONGEST_ROW, Splitter, type CsvRow } from './tables/csv/split.js';
export { printable, quoted, widthOf } from './values/display.js';
