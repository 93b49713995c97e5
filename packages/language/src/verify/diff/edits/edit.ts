import type { Edit as TextEdit } from '../../../syntax/lines.js';
import { onOneLine, printable, shorten } from '../../../values/display.js';
import type { Value } from '../../../values/value.js';
import type { Keys } from '../leads.js';

/** One thing that the owner has edited. */
export interface Edited {
  readonly file: string;
  /** Where it is in the new version of the file; none for what is gone. */
  readonly offset?: number;
  /** A sentence in the owner's words. */
  readonly description: string;
  /** What takes it back, in the new version of the file. Without that it cannot be tried on its own. */
  readonly undo?: readonly TextEdit[];
  /** For a row of a table, what may find it. */
  readonly keys?: Keys;
  /** It changes what a visitor can enter, and not what that costs. */
  readonly offer?: Offer;
}

export interface Offer {
  /** Inputs, over the samples, that only one version accepts. */
  readonly only?: { readonly version: 'old' | 'present'; readonly inputs: ReadonlyMap<string, Value> };
}

export const excerpt = (text: string): string => printable(shorten(onOneLine(text).replace(/\s+/g, ' ').trim(), 70));
