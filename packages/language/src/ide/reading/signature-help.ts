import { calledLambda } from '../../analysis/analysis.js';
import type { Formula } from '../../formula/formula.js';
import { signatureParts } from '../../functions/signature.js';
import type { Position } from '../../syntax/lines.js';
import { commentAbove } from '../../syntax/syntax.js';
import { ungroup, type Expression, type Lambda } from '../../syntax/tree.js';
import type { FolderFile } from '../folder.js';
import { formulaAt } from '../formula-at.js';
import { present, type Block } from './blocks.js';
import { contextAt, type OpenCall } from './cursor.js';
import { introduction } from './function-docs.js';
import { note } from './name-docs.js';

export interface Signature {
  readonly name: string;
  /** The words between its brackets. Those that are no parameter have no description. */
  readonly parts: readonly { readonly label: string; readonly description?: string; readonly active: boolean }[];
  readonly docs: readonly Block[];
}

/** That of the innermost call around a position whose function is known. */
export function signatureAt(at: FolderFile, position: Position): Signature | undefined {
  const here = formulaAt(at, position);
  if (!here) return undefined;
  const { formula, offset } = here;
  const { calls, inWords } = contextAt(formula, offset);
  if (inWords) return undefined;
  return calls.map((open) => signatureOf(formula, open)).find((signature) => signature !== undefined);
}

function signatureOf(formula: Formula, { call, index, builtin, parameter }: OpenCall): Signature | undefined {
  if (builtin) {
    const parts = signatureParts(builtin).map((part) => ({
      label: part.label,
      description: part.parameter?.description,
      active: part.parameter !== undefined && part.parameter === parameter,
    }));
    return { name: builtin.name, parts, docs: introduction(builtin) };
  }
  const callee = ungroup(call.callee);
  const binding = callee.kind === 'name' ? formula.analysis.bindingOf(callee) : undefined;
  const other = binding?.kind === 'outside' ? binding.declared?.analysis?.() : undefined;
  const statement = binding?.kind === 'result' ? binding.statement : other?.syntax.main;
  const lambda = calledLambda(formula.analysis, call) ?? lambdaIn(statement?.body);
  if (!lambda) return undefined;
  const parts = lambda.parameters.map(({ name }, at) => ({ label: name, description: '', active: at === index }));
  const docs = present([note(statement && commentAbove(other?.syntax ?? formula.syntax, statement))]);
  return { name: callee.kind === 'name' ? callee.name : 'FUNCTION', parts, docs };
}

function lambdaIn(body: Expression | undefined): Lambda | undefined {
  const node = body && ungroup(body);
  return node?.kind === 'function' ? node : undefined;
}
