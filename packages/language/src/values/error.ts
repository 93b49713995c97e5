export const ERROR_CODES = [
  '#VALUE!',
  '#DIV/0!',
  '#NAME?',
  '#REF!',
  '#N/A',
  '#NUM!',
  '#NULL!',
  '#ERROR!',
  '#LIMIT!',
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];

/** Where an error began: offsets into the text of the formula with that name (none for a lone formula). */
export interface Origin {
  readonly formula: string | undefined;
  readonly start: number;
  readonly end: number;
}

/**
 * An error as a value. The engine throws it, so that no operator or function has to pass it along, and hands it to
 * callers as a result. It is no `Error`, as collecting a stack trace would cost more than the evaluation.
 */
export class ErrorValue {
  constructor(
    readonly code: ErrorCode,
    readonly message: string,
    readonly origin?: Origin,
    /** The input that has no value yet, when that is all that is wrong. */
    readonly missingInput?: string,
  ) {}
}

/** Ends the current evaluation with an error value. In a built-in, the function's name is put before the message. */
export function fail(code: ErrorCode, message: string): never {
  throw new ErrorValue(code, message);
}

/** Whether a formula may recover from what was thrown. Nothing recovers from a limit. */
export function isCatchable(thrown: unknown): thrown is ErrorValue {
  return thrown instanceof ErrorValue && thrown.code !== '#LIMIT!';
}

/** What a host throws from `isOverdue` to call an evaluation off. It passes through, so that it is never a result. */
export class Interruption extends Error {}

/** The error value for anything that an evaluation threw. */
export function asErrorValue(thrown: unknown): ErrorValue {
  if (thrown instanceof ErrorValue) return thrown;
  if (thrown instanceof Interruption) throw thrown;
  // A full stack or an oversized string: a RangeError in most engines, an InternalError in Firefox.
  if (thrown instanceof RangeError || (thrown instanceof Error && thrown.name === 'InternalError')) {
    return new ErrorValue('#LIMIT!', 'The calculation is past the limit of depth or size that this computer can hold.');
  }
  return new ErrorValue('#ERROR!', `Internal fault: ${thrown instanceof Error ? thrown.message : 'unknown cause'}`);
}
