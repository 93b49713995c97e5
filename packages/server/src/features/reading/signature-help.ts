import { calledLambda } from '@formulascript/language/analysis/analysis.js';
import type { Formula } from '@formulascript/language/formula/formula.js';
import { signatureParts } from '@formulascript/language/functions/signature.js';
import { commentAbove } from '@formulascript/language/syntax/syntax.js';
import { ungroup, type Expression, type Lambda } from '@formulascript/language/syntax/tree.js';
import type { ParameterInformation } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import { markup, type Block } from '../../markup.js';
import { cursorAt, type OpenCall } from './cursor.js';
import { introduction } from './function-docs.js';
import { note } from './name-docs.js';

interface Signature {
  readonly name: string;
  /** The words between its brackets. Those that are no parameter have no description. */
  readonly parts: readonly { readonly label: string; readonly description?: string; readonly active: boolean }[];
  readonly about: readonly (Block | undefined)[];
}

export const signatureHelp: Feature = ({ connection, workspace, client }) => {
  const abilities = client.capabilities.textDocument?.signatureHelp?.signatureInformation;

  connection.onSignatureHelp(async ({ textDocument, position }) => {
    const source = await workspace.source(textDocument.uri);
    if (!source) return null;
    const { formula } = source;
    const { calls, inWords } = cursorAt(formula, formula.lines.offset(position));
    const found = calls.map((open) => signatureOf(formula, open)).find((signature) => signature !== undefined);
    if (!found || inWords) return null;

    const { name, parts, about } = found;
    const parameters: ParameterInformation[] = [];
    let [start, active] = [name.length + 1, -1];
    for (const part of parts) {
      const end = start + part.label.length;
      if (part.active) active = parameters.length;
      const label: ParameterInformation['label'] = abilities?.parameterInformation?.labelOffsetSupport
        ? [start, end]
        : part.label;
      if (part.description !== undefined) parameters.push({ label, documentation: part.description });
      start = end + ', '.length;
    }
    const label = `${name}(${parts.map((part) => part.label).join(', ')})`;
    const documentation = markup(about, abilities?.documentationFormat);
    return {
      signatures: [{ label, parameters, documentation }],
      activeSignature: 0,
      activeParameter: active < 0 ? parameters.length : active,
    };
  });
  return { signatureHelpProvider: { triggerCharacters: ['(', ',', ';'], retriggerCharacters: [')'] } };
};

function signatureOf(formula: Formula, { call, index, builtin, parameter }: OpenCall): Signature | undefined {
  if (builtin) {
    const parts = signatureParts(builtin).map((part) => ({
      label: part.label,
      description: part.parameter?.description,
      active: part.parameter !== undefined && part.parameter === parameter,
    }));
    return { name: builtin.name, parts, about: introduction(builtin) };
  }
  const callee = ungroup(call.callee);
  const binding = callee.kind === 'name' ? formula.analysis.bindingOf(callee) : undefined;
  const other = binding?.kind === 'outside' ? binding.declared?.analysis?.() : undefined;
  const statement = binding?.kind === 'result' ? binding.statement : other?.syntax.main;
  const lambda = calledLambda(formula.analysis, call) ?? lambdaIn(statement?.body);
  if (!lambda) return undefined;
  const parts = lambda.parameters.map(({ name }, at) => ({ label: name, description: '', active: at === index }));
  const about = [note(statement && commentAbove(other?.syntax ?? formula.syntax, statement))];
  return { name: callee.kind === 'name' ? callee.name : 'FUNCTION', parts, about };
}

function lambdaIn(body: Expression | undefined): Lambda | undefined {
  const node = body && ungroup(body);
  return node?.kind === 'function' ? node : undefined;
}
