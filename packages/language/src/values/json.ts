import { DateValue } from './date.js';
import type { ErrorCode } from './error.js';
import { Num } from './number.js';
import { isArray, isError, RecordValue, type Result } from './value.js';

export type JsonValue =
  | { type: 'number' | 'text' | 'date'; value: string }
  | { type: 'boolean'; value: boolean }
  | { type: 'array'; value: JsonValue[] }
  | { type: 'record'; value: Record<string, JsonValue> }
  | { type: 'blank' | 'function' }
  | { type: 'error'; code: ErrorCode; message: string };

/** A result as plain data. A number becomes text, so that no digit is lost. */
export function toJson(result: Result): JsonValue {
  if (result instanceof Num) return { type: 'number', value: result.toString() };
  if (typeof result === 'string') return { type: 'text', value: result };
  if (typeof result === 'boolean') return { type: 'boolean', value: result };
  if (result === null) return { type: 'blank' };
  if (isArray(result)) return { type: 'array', value: result.map(toJson) };
  if (result instanceof DateValue) return { type: 'date', value: result.toString() };
  if (isError(result)) return { type: 'error', code: result.code, message: result.message };
  if (!(result instanceof RecordValue)) return { type: 'function' };
  return { type: 'record', value: Object.fromEntries([...result.fields].map(([key, item]) => [key, toJson(item)])) };
}
