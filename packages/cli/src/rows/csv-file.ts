import { hasContent, layoutOf, LONGEST_ROW, pieceDecoder, Splitter, type CsvRow } from '@formulascript/language/text';
import { bytesOf } from '../file-set.js';
import { cannot, CommandError } from '../status.js';

/** A CSV file, as far as its header. */
export interface CsvFile {
  readonly separator: string;
  readonly header: CsvRow;
  /** A spreadsheet needs a byte-order mark to read UTF-8, and this file had one or was in another encoding. */
  readonly wantsMark: boolean;
  /** Rows below the header that are not empty. These come with the header, and are the largest batch. */
  readonly first: readonly CsvRow[];
  /** Those and all the others, with the bytes read so far. */
  readonly batches: AsyncIterable<{ rows: CsvRow[]; bytes: number }>;
}

/** Enough for titles, a header and a good sample of the rows. */
const HEAD_BYTES = 64 * 1024;

export async function openRows(path: string, isKnown: (name: string) => boolean): Promise<CsvFile> {
  const pieces = bytesOf(path)[Symbol.asyncIterator]();
  let bytes = 0;
  const next = async (): Promise<Buffer | undefined> => {
    const { value } = await pieces.next().catch((thrown) => Promise.reject(cannot('read', path, thrown)));
    bytes += value?.length ?? 0;
    return value;
  };
  const start: Buffer[] = [];
  for (let piece; bytes < HEAD_BYTES && (piece = await next());) start.push(piece);
  const first = Buffer.concat(start);
  const decode = pieceDecoder(first);
  const head = decode(first) + (bytes < HEAD_BYTES ? decode() : '');

  if (head.startsWith('PK\x03\x04'))
    throw new CommandError(`${path} is a workbook. In the spreadsheet program, save it as CSV.`);
  const { separator, header } = layoutOf(head, isKnown);
  if (!header) throw new CommandError(`${path} is empty. It needs a header row, with its rows below.`);
  if (header.openQuote !== undefined) throw new CommandError(`The header of ${path} has a quote that is never closed.`);
  if (bytes >= HEAD_BYTES && header.end >= head.length)
    throw new CommandError(`The header of ${path} is past the limit of 64 kB.`);

  const splitter = new Splitter(separator);
  const rowsIn = (text: string, isLast: boolean): CsvRow[] =>
    splitter.split(text, isLast).filter((row) => row.number > header.number && hasContent(row));
  const firstRows = rowsIn(head, bytes < HEAD_BYTES);

  async function* batches(): AsyncGenerator<{ rows: CsvRow[]; bytes: number }> {
    try {
      yield { rows: firstRows, bytes };
      for (let isLast = bytes < HEAD_BYTES; !isLast;) {
        if (splitter.waiting > LONGEST_ROW)
          throw new CommandError(`A row of ${path} is past the limit of 1,000,000 characters.`);
        const piece = await next();
        isLast = !piece;
        yield { rows: rowsIn(decode(piece), isLast), bytes };
      }
    } finally {
      await pieces.return?.();
    }
  }
  const wantsMark = head.startsWith('\ufeff') || !first.subarray(0, Buffer.byteLength(head)).equals(Buffer.from(head));
  return { separator, header, wantsMark, first: firstRows, batches: batches() };
}
