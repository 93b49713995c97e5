import type { Formula } from '../../formula/formula.js';
import { outputsOf } from '../../verify/diff/outputs.js';
import { Folder } from '../folder.js';
import { previewCurve, previewResults } from '../preview/parts.js';
import { PreviewState } from '../preview/state.js';
import type { Action, Drawing, View } from '../preview/view.js';
import { figuresOf, type ListAxes } from './figures.js';
import { inWords } from './parts.js';
import type { Figures, Report } from './view.js';

/** The working form of a page for a client. It is the preview, less what only an editor needs. */
export class ReportForm {
  private readonly state: PreviewState;

  constructor({ title, files = [], result }: Report) {
    const folder = new Folder({ name: title });
    folder.update(files);
    this.state = new PreviewState(folder, { typed: {}, folds: {}, result });
  }

  act(action: Action): void {
    this.state.act(action);
  }

  results(): Partial<View> {
    const { folder, saved, rejected } = this.state;
    const view = previewResults({ folder, file: '' }, { saved, rejected: Object.fromEntries(rejected) });
    // The formulas on the way to a price are told under "Why this price".
    const results = outputsOf(folder.calculator)
      .flatMap((name) => view.results.filter((each) => each.name === name))
      .map((each) => (each.label === each.name ? { ...each, label: inWords(each.name) } : each));
    return { ...view, results };
  }

  curve(clock: () => number): Drawing | null {
    const { folder, saved } = this.state;
    return previewCurve({ folder, file: '' }, { saved }, clock);
  }

  figures(axes: ListAxes): Figures {
    const { folder, formula } = this.state;
    return figuresOf(folder, folder.calculation, formula as Formula, axes);
  }
}
