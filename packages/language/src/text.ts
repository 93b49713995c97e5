/** The entry for text on its way in and out: encodings, CSV, and showing it safely. It loads nothing of the engine. */
export type { Content } from './calculator/calculator.js';
export { decode, encodeLike, pieceDecoder } from './files/decode.js';
export { MOST_BYTES, tooLarge } from './files/size.js';
export { STARTER, STARTER_MAIN } from './settings/starter.js';
export { hasContent, isTotalRow, layoutOf } from './tables/csv/layout.js';
export { LONGEST_ROW, Splitter, type CsvRow } from './tables/csv/split.js';
export { printable, quoted } from './values/display.js';
