import {
  decode,
  encodingNamed,
  hasContent,
  layoutOf,
  LONGEST_ROW,
  PieceDecoder,
  quoted,
  Splitter,
  whyNotCsv,
  type CsvRow,
} from '@formulascript/language/text';
import { bytesOf } from '../file-set.js';
import { cannot, CommandError } from '../status.js';

/** A CSV file, as far as its header. */
export interface CsvFile {
  readonly separator: string;
  readonly header: CsvRow;
  /** What is known of its text, as far as it has been read. */
  readonly text: Pick<PieceDecoder, 'isAscii' | 'damage'>;
  /** All of it came with the header. */
  readonly isShort: boolean;
  /** The rows below the header that are not empty, with the bytes read so far. */
  readonly batches: AsyncIterable<{ rows: CsvRow[]; bytes: number }>;
}

/** Enough for titles, a header and a good sample of the rows. */
const HEAD_BYTES = 64 * 1024;

export async function openRows(
  path: string,
  shownAs: string,
  encoding: string | undefined,
  isKnown: (name: string) => boolean,
): Promise<CsvFile> {
  const stated = encoding === undefined ? undefined : encodingNamed(encoding);
  if (encoding !== undefined && !stated)
    throw new CommandError(
      `There is no encoding ${quoted(encoding)}. Usual ones are big5, gbk, shift_jis, euc-kr and windows-1251.`,
    );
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
  const notCsv = whyNotCsv(decode(first.subarray(0, 4096)).text.replace(/^ï»¿/, ''));
  if (notCsv) throw new CommandError(`${shownAs} ${notCsv}`);
  const decoder = new PieceDecoder(first, stated);
  const read = (piece?: Uint8Array, isLast = !piece): string => {
    const text = (piece ? decoder.read(piece) : '') + (isLast ? decoder.read() : '');
    if (!decoder.garble) return text;
    const flags = decoder.garble.choices.map(({ label, sample }) => `--encoding ${label} (${sample})`);
    throw new CommandError(
      `${shownAs}: ${decoder.garble.cause}${flags.length > 0 ? ` Read it with one of: ${flags.join('; ')}.` : ''}`,
    );
  };
  const head = read(first, bytes < HEAD_BYTES);
  const { separator, header } = layoutOf(head, isKnown);
  if (!header) throw new CommandError(`${shownAs} is empty. It needs a header row, with its rows below.`);
  if (header.openQuote !== undefined)
    throw new CommandError(`The header of ${shownAs} has a quote that is never closed.`);
  if (bytes >= HEAD_BYTES && header.end >= head.length)
    throw new CommandError(`The header of ${shownAs} is past the limit of 64 kB.`);

  const splitter = new Splitter(separator);
  const rowsIn = (text: string, isLast: boolean): CsvRow[] =>
    splitter.split(text, isLast).filter((row) => row.number > header.number && hasContent(row));
  const firstRows = rowsIn(head, bytes < HEAD_BYTES);

  async function* batches(): AsyncGenerator<{ rows: CsvRow[]; bytes: number }> {
    try {
      yield { rows: firstRows, bytes };
      for (let isLast = bytes < HEAD_BYTES; !isLast;) {
        if (splitter.waiting > LONGEST_ROW)
          throw new CommandError(`A row of ${shownAs} is past the limit of 1,000,000 characters.`);
        const piece = await next();
        isLast = !piece;
        yield { rows: rowsIn(read(piece), isLast), bytes };
      }
    } finally {
      await pieces.return?.();
    }
  }
  return { separator, header, text: decoder, isShort: bytes < HEAD_BYTES, batches: batches() };
}
