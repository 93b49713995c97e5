import { CHARACTERS_PER_STEP, type Context } from '../../values/context.js';
import { pastLimit } from '../../values/limits.js';
import { splitsCharacter } from './characters.js';

const PIECES_PER_JOIN = 4096;
const PIECE_LENGTH = 65_536;

/** Builds a text whose length is not known beforehand: it counts the work, and stops at the limit as the text grows. */
export function buildText(context: Context, write: (add: (piece: string) => void) => void): string {
  context.spend(6);
  let built = '';
  let length = 0;
  // Joined in batches, as millions of tiny pieces take far more memory than the text that they make.
  let pieces: string[] = [];
  write((piece) => {
    length += piece.length;
    if (length > context.limits.text) pastLimit('text', context.limits);
    context.spend(0.5 + piece.length / CHARACTERS_PER_STEP);
    if (pieces.push(piece) < PIECES_PER_JOIN) return;
    built += pieces.join('');
    pieces = [];
  });
  return built + pieces.join('');
}

/** Converts a text a stretch at a time, for conversions that may make it many times longer. */
export function convertText(text: string, context: Context, convert: (stretch: string) => string): string {
  return buildText(context, (add) => {
    for (let start = 0, end; start < text.length; start = end) {
      end = start + PIECE_LENGTH + Number(splitsCharacter(text, start + PIECE_LENGTH));
      add(convert(text.slice(start, end)));
    }
  });
}
