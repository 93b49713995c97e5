/** A workbook that has been read: what it proposes, and its conversion for a choice of cells. */

import { quoted } from '../values/display.js';
import { convert, labelOf, shownLabel, type Imported } from './convert.js';
import { formulasOf, neededBy } from './plan/formulas.js';
import { labelsOf } from './plan/labels.js';
import { stepsOf, type Step } from './plan/order.js';
import { proposeInputs, proposeOutputs, validationAt } from './plan/propose.js';
import { unitsOf } from './plan/units.js';
import { Refusal, refuse } from './refusal.js';
import {
  areaAt,
  cellAt,
  cellsOf,
  cornerOf,
  heightOf,
  idOf,
  isFormula,
  isOneCell,
  rangeAddress,
  sheetNamed,
  widthOf,
  type Area,
  type Book,
  type Cell,
  type Place,
} from './workbook/book.js';
import { dateOf, showsDate } from './workbook/formats.js';
import { boundsOf } from './workbook/parts.js';
import { readBook } from './workbook/read.js';

/** Why something cannot be done, in words for the user. */
export interface Refused {
  readonly reason: string;
}

export interface Candidate {
  /** Such as `Quote!B3`. A filled column is one output, such as `Plan!E13:E24`. */
  readonly cell: string;
  readonly label: string;
  /** What was saved, in the first cell of a range. A date is text, such as `2026-01-15`, and an empty cell is null. */
  readonly value: number | string | boolean | null;
  readonly proposed: boolean;
}

export interface Choice {
  /** Cells such as `Quote!B3`. Left out, they are those proposed among what the outputs depend on. */
  readonly inputs?: readonly string[];
  /** Cells, or ranges. Left out, they are those proposed, and the whole workbook counts. */
  readonly outputs?: readonly string[];
}

export interface Workbook {
  /** The cells that could be inputs, in reading order. */
  readonly inputs: readonly Candidate[];
  /** Every formula, in reading order. */
  readonly outputs: readonly Candidate[];
  /** The files of a calculator, checked against the saved values. It can be called again with another choice. */
  convert(choice?: Choice): Imported | Refused;
}

const MOST_OUTPUT_CELLS = 100_000;

function areaNamed(book: Book, written: string): Area {
  const [, name, range = ''] = /^(?:(.*)!)?([^!]*)$/s.exec(written.trim()) ?? [];
  const unquoted = name?.replace(/^'(.*)'$/s, (_, inner: string) => inner.replaceAll("''", "'"));
  const bounds = boundsOf(range);
  if (!bounds || (name === undefined && book.sheets.length > 1))
    refuse(`${quoted(written)} is no cell. Write it with its sheet, like ${book.sheets[0]?.name}!B3.`);
  const sheet = name === undefined ? book.sheets[0] : (sheetNamed(book, name) ?? sheetNamed(book, unquoted ?? ''));
  if (!sheet)
    refuse(
      `The workbook has no sheet ${quoted(unquoted ?? '')}. It has ${book.sheets.map((each) => quoted(each.name)).join(', ')}.`,
    );
  return { sheet, ...bounds };
}

function inputNamed(book: Book, written: string): Place {
  const area = areaNamed(book, written);
  const cell = cellAt(cornerOf(area));
  if (!isOneCell(area)) refuse(`An input is one cell, but ${written} is a range.`);
  if (cell?.isError || (cell?.array && !isOneCell(cell.array)))
    refuse(`${written} holds an error or a part of an array formula, so it cannot be an input.`);
  return cornerOf(area);
}

function outputNamed(book: Book, written: string): Area {
  const area = areaNamed(book, written);
  if (heightOf(area) * widthOf(area) > MOST_OUTPUT_CELLS || widthOf(area) > 1_000)
    refuse(`${written} is too large for one output.`);
  return isOneCell(area) && !cellAt(cornerOf(area)) ? refuse(`${written} is empty, so it cannot be an output.`) : area;
}

const distinct = <T>(items: readonly T[], keyOf: (item: T) => unknown): T[] => [
  ...new Map(items.map((item) => [keyOf(item), item])).values(),
];

function unlessRefused(thrown: unknown): Refused {
  if (thrown instanceof Refusal) return { reason: thrown.message };
  throw thrown;
}

function opened(book: Book): Workbook {
  const formulas = formulasOf(book);
  const cells = cellsOf(book);
  const labels = labelsOf(
    book,
    new Set(cells.filter((cell) => typeof cell.value === 'string' && validationAt(cell)).map(idOf)),
  );
  const stepsOver = (needed: readonly Cell[]): Step[] => stepsOf(unitsOf(needed, formulas, new Set()), formulas);
  let whole: Step[] | undefined;
  const allSteps = (): Step[] => (whole ??= stepsOver(cells.filter(isFormula)));
  const inputsOf = (steps: readonly Step[]): ReturnType<typeof proposeInputs> =>
    proposeInputs(
      steps.flatMap(({ units }) => units),
      labels,
    );
  const candidate = (area: Area, proposed: boolean): Candidate => {
    const value = cellAt(cornerOf(area))?.value ?? null;
    const date = showsDate(cornerOf(area)) ? dateOf(book, value) : undefined;
    return {
      cell: rangeAddress(area),
      label: shownLabel(labelOf(labels, area), area),
      value: date?.toString() ?? value,
      proposed,
    };
  };
  const lists: { inputs?: Candidate[]; outputs?: Candidate[] } = {};

  function converted({ inputs: givenInputs, outputs: givenOutputs }: Choice): Imported {
    const named =
      givenOutputs &&
      distinct(
        givenOutputs.map((written) => outputNamed(book, written)),
        rangeAddress,
      );
    const inputs = givenInputs
      ? distinct(
          givenInputs.map((written) => inputNamed(book, written)),
          idOf,
        )
      : inputsOf(named ? stepsOver(neededBy(named, formulas, new Set())) : allSteps()).flatMap(
          ({ what, isProposed }) => (isProposed ? [what] : []),
        );
    const ids = new Set(inputs.map(idOf));
    const twice = named?.find((area) => isOneCell(area) && ids.has(idOf(cornerOf(area))));
    if (twice && givenInputs) refuse(`${rangeAddress(twice)} cannot be both an input and an output.`);
    if (named) return convert(book, formulas, { inputs, outputs: named, isWhole: false });
    const hidesFormulas = inputs.some((place) => isFormula(cellAt(place)));
    const steps = hidesFormulas
      ? stepsOver(cells.filter((cell) => isFormula(cell) && !ids.has(idOf(cell))))
      : allSteps();
    const outputs = proposeOutputs(steps, labels).flatMap(({ what, isProposed }) => (isProposed ? [what.area] : []));
    return convert(book, formulas, { inputs, outputs, isWhole: true, steps });
  }

  return {
    get inputs() {
      return (lists.inputs ??= inputsOf(allSteps()).map(({ what, isProposed }) => candidate(areaAt(what), isProposed)));
    },
    get outputs() {
      return (lists.outputs ??= proposeOutputs(allSteps(), labels).map(({ what, isProposed }) =>
        candidate(what.area, isProposed),
      ));
    },
    convert(choice = {}) {
      try {
        return converted(choice);
      } catch (thrown) {
        return unlessRefused(thrown);
      }
    },
  };
}

/** Reads the bytes of an `.xlsx` or `.xlsm` file. */
export function readWorkbook(bytes: Uint8Array): Promise<Workbook | Refused> {
  return readBook(bytes).then(opened).catch(unlessRefused);
}
