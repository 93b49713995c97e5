import { pieceDecoder } from '@formulascript/language/files/decode.js';
import { hasContent, layoutOf } from '@formulascript/language/tables/csv/layout.js';
import { LONGEST_ROW, Splitter, type CsvRow } from '@formulascript/language/tables/csv/split.js';
import { cannot, Refusal } from '../status.js';
import { bytesOf } from '../subject.js';

/** A CSV file, as far as its header. */
export interface Source {
  readonly separator: string;
  readonly header: CsvRow;
  /** A spreadsheet needs a byte-order mark to read UTF-8, and this file had one or was in another encoding. */
  readonly wantsMark: boolean;
  /** The rows below the header that are not empty, with the bytes read so far. The first batch is the largest. */
  readonly batches: AsyncIterable<{ rows: CsvRow[]; bytes: number }>;
}

/** Enough for titles, a header and a good sample of the rows. */
const HEAD_BYTES = 64 * 1024;

export async function openRows(path: string, isKnown: (name: string) => boolean): Promise<Source> {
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
    throw new Refusal(`${path} is a workbook. In the spreadsheet program, save it as CSV.`);
  const { separator, header } = layoutOf(head, isKnown);
  if (!header) throw new Refusal(`${path} is empty. It needs a header row, with its rows below.`);
  if (header.openQuote !== undefined) throw new Refusal(`The header of ${path} has a quote that is never closed.`);
  if (bytes >= HEAD_BYTES && header.end >= head.length)
    throw new Refusal(`The header of ${path} is past the limit of 64 kB.`);

  async function* batches(below: number): AsyncGenerator<{ rows: CsvRow[]; bytes: number }> {
    const splitter = new Splitter(separator);
    try {
      for (let [text, isLast] = [head, bytes < HEAD_BYTES]; ;) {
        yield { rows: splitter.split(text, isLast).filter((row) => row.number > below && hasContent(row)), bytes };
        if (isLast) return;
        if (splitter.waiting > LONGEST_ROW)
          throw new Refusal(`A row of ${path} is past the limit of 1,000,000 characters.`);
        const piece = await next();
        [text, isLast] = [decode(piece), !piece];
      }
    } finally {
      await pieces.return?.();
    }
  }
  const wantsMark = head.startsWith('\ufeff') || !first.subarray(0, Buffer.byteLength(head)).equals(Buffer.from(head));
  return { separator, header, wantsMark, batches: batches(header.number) };
}
