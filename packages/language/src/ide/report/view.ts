/** What the page for a client shows. All its texts are plain. */
import type { Content } from '../../calculator/calculator.js';
import type { ChangesInWords } from '../publishing/changes.js';
import type { Summary } from '../publishing/summary.js';

/** An amount that a price is made of. */
export interface PricePart {
  readonly label: string;
  readonly value: string;
  readonly parts: readonly PricePart[];
}

export interface InputEffect {
  readonly label: string;
  readonly current: string;
  /** Other values for it, with all else as it is. */
  readonly others: readonly { readonly value: string; readonly result: string; readonly difference: string }[];
}

export interface PriceList {
  /** The inputs that it can run over. */
  readonly axes: readonly { readonly key: string; readonly label: string }[];
  readonly down?: string;
  readonly across?: string;
  /** The first is the header. */
  readonly rows: readonly (readonly string[])[];
  readonly csv: string;
}

/** All that depends on the inputs. */
export interface Figures {
  readonly price: PricePart;
  readonly effects: readonly InputEffect[];
  readonly list: PriceList;
}

export interface Report {
  readonly title: string;
  readonly date: string;
  /** The formula that the page opens with. */
  readonly result: string;
  /** For the samples. */
  readonly figures: Figures;
  readonly scenarios: readonly {
    readonly name: string;
    readonly inputs: string;
    readonly result: string;
    readonly state: string;
  }[];
  readonly check: Pick<Summary, 'outcome' | 'sections'> & { readonly verdict: string };
  readonly changes?: ChangesInWords;
  /** What the form runs on. A page without a form has none. */
  readonly files?: readonly (readonly [string, Content])[];
}
