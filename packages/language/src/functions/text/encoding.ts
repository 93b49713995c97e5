import type { Context } from '../../values/context.js';
import { wrongValue } from '../../values/convert.js';
import { define, type Definition } from '../define.js';
import { text } from '../parameters.js';
import { convertText } from './builder.js';
import { hashInHex, type Algorithm } from './hashes.js';

/** Few enough to pass as the arguments of one call. */
const BYTES_AT_ONCE = 3 * 2048;

function utf8(written: string, context: Context): Uint8Array {
  const bytes = new TextEncoder().encode(written);
  context.spend(30 + bytes.length / 4);
  return bytes;
}

export const URLENCODE = define({
  summary: 'Makes a text safe to put in a web address.',
  parameters: [text('text', 'The text to encode.')],
  returns: 'text',
  knownAs: ['ENCODEURL'],
  examples: [['URLENCODE("nuts & bolts")', '"nuts%20%26%20bolts"']],
  // Half a character has no UTF-8, and becomes the replacement character as it does in the other encodings.
  run: (written, context) =>
    convertText(written, context, (stretch) => encodeURIComponent(stretch.replace(/\p{Cs}/gu, '\ufffd'))),
});

export const B64ENCODE = define({
  summary: 'Writes a text in Base64, a code of plain letters and digits that other systems often ask for.',
  notes: 'The text is read as UTF-8. Base64 hides nothing: anyone can decode it.',
  parameters: [text('text', 'The text to encode.')],
  returns: 'text',
  examples: [['B64ENCODE("café")', '"Y2Fmw6k="']],
  run: (written, context) => {
    const bytes = utf8(written, context);
    context.reserveText(4 * Math.ceil(bytes.length / 3));
    let encoded = '';
    for (let start = 0; start < bytes.length; start += BYTES_AT_ONCE) {
      encoded += btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + BYTES_AT_ONCE)));
    }
    return encoded;
  },
});

export const B64DECODE = define({
  summary: 'Turns Base64 back into the text that it stands for.',
  parameters: [text('text', 'Base64 that holds UTF-8 text.')],
  returns: 'text',
  examples: [
    ['B64DECODE("Y2Fmw6k=")', '"café"'],
    ['B64DECODE("café")', '#VALUE!'],
  ],
  run: (written, context) => {
    context.spend(150 + written.length / 4);
    try {
      const binary = atob(written);
      const bytes = new Uint8Array(binary.length);
      for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
      return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    } catch {
      return wrongValue('text', 'the Base64 form of a text', written);
    }
  },
});

function hash(algorithm: Algorithm, length: number, example: readonly [string, string]): Definition {
  return define({
    summary: `Gives the ${algorithm} fingerprint of a text: the same text always gives the same ${length} characters.`,
    notes: 'The text is read as UTF-8, and the result is hexadecimal in small letters.',
    parameters: [text('text', 'The text to take the fingerprint of.')],
    returns: 'text',
    examples: [example],
    run: (written, context) => {
      context.spend(150);
      return hashInHex(algorithm, utf8(written, context));
    },
  });
}

export const SHA1 = hash('SHA-1', 40, ['SHA1("quote")', '"f5d98dda084d28a169608dd73ae890b09c93e84f"']);

export const SHA256 = hash('SHA-256', 64, [
  'SHA256("quote")',
  '"6327245c3a45d3d9ea72b70fbb671926e7b80f63d311bfd73dde876d5df02b26"',
]);
