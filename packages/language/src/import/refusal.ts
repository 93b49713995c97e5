/** A workbook, or a choice of its cells, that cannot be imported at all. The message is for the user. */
export class Refusal extends Error {}

/** One formula that cannot be translated. The others go on. */
export class Untranslatable extends Error {
  constructor(
    reason: string,
    /** It may do as single cells, though not as a filled-down column. */
    readonly needsSingleCells = false,
  ) {
    super(reason);
  }
}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

export function cannot(reason: string): never {
  throw new Untranslatable(reason);
}

export function notAsColumn(): never {
  throw new Untranslatable('Its ranges change from row to row in a way that cannot be followed.', true);
}
