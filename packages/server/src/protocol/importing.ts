/** The messages that make a new calculator. The editor gets the files, and stores them. */
import type { DialectQuestion, NewCalculator, Refusal } from '@formulascript/language/ide';
import type { Candidate, Choice } from '@formulascript/language/import';

export type { Candidate, NewCalculator };

/** Makes a calculator of `NAME = formula` lines. */
export const IMPORT_FORMULAS = 'formulascript/importFormulas';

export interface ImportFormulasParams {
  readonly text: string;
  /** A language id, in answer to the question. */
  readonly dialect?: string;
}

export type ImportedFormulas = NewCalculator | DialectQuestion | Refusal;

/** Lists the folders of the calculators that formulas can be added to. */
export const CALCULATORS = 'formulascript/calculators';

/** Adds such lines to a calculator, by an edit that the editor is asked to make. It gives an `ImportedFormulas`. */
export const ADD_FORMULAS = 'formulascript/addFormulas';

export interface AddFormulasParams extends ImportFormulasParams {
  readonly folder: string;
}

/** Gives the cells of a workbook that could be its inputs and outputs. */
export const WORKBOOK_CELLS = 'formulascript/workbookCells';

export interface WorkbookParams {
  /** The file's bytes, in base64. */
  readonly workbook: string;
}

/** Past this, a workbook is refused, so an editor need not read it. */
export const MOST_WORKBOOK_BYTES = 64 * 1024 * 1024;

export interface CellList {
  /** All that are proposed, then the first of the others. */
  readonly cells: readonly Candidate[];
  /** How many more there are. */
  readonly unlisted: number;
}

export type WorkbookCells = { readonly inputs: CellList; readonly outputs: CellList } | Refusal;

/** Makes a calculator of a workbook. */
export const IMPORT_WORKBOOK = 'formulascript/importWorkbook';

export type ImportWorkbookParams = WorkbookParams & Choice;
export type ImportedWorkbook = NewCalculator | Refusal;
