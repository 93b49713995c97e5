import { calledBuiltin, calledLambda, type Analysis } from '../analysis/analysis.js';
import { criteriaOf } from '../analysis/fields.js';
import { choiceOf, computationOf, operandsOf } from '../analysis/operations.js';
import { meaningOf, type Source } from '../analysis/source.js';
import { rewriting } from '../diagnostics/fixes.js';
import type { Rule, StatementContext } from '../diagnostics/rule.js';
import { binaryNode, literalNode } from '../emit/build.js';
import { outcomesOf } from '../functions/flow.js';
import { repeats } from '../functions/signature.js';
import { nodesOf, type Call, type Expression } from '../syntax/tree.js';
import { partSpelledBy } from '../types/parts.js';

export const typedCriterion: Rule = {
  code: 'typed-criterion',
  severity: 'warning',
  explanation:
    'A criterion that starts with `<>`, `<` or `>` is a comparison. So a visitor who types `<>` as a coupon code matches every row, and gets the first discount. With `"=" &` before it, the text is only ever looked up as it is.',
  example: 'FINDIFS([0.1], ["SAVE"], code_text, 0)',
  exampleInputs: { code: { type: 'text-field' } },
  nodes: {
    call(call, context) {
      for (const argument of criteriaGivenTo(context, call)) {
        const typed = typedStartOf(context.source, argument);
        if (!typed) continue;
        const edit = rewriting(context, argument, call, binaryNode(literalNode('='), '&', argument));
        const message = `A visitor who types <> in ${typed} matches every row. Put "=" & before it, so that the text is taken as it is.`;
        context.report(argument, message, [{ title: 'Put "=" & before it', edits: [edit] }]);
      }
    },
  },
};

/** The criteria of a built-in, or the arguments that one's own function uses as nothing but criteria. */
function criteriaGivenTo({ analysis }: StatementContext, call: Call): Expression[] {
  const lambda = calledLambda(analysis, call);
  if (!lambda) return criteriaOf(analysis, call).map(({ criterion }) => criterion);
  const names = nodesOf(lambda.body);
  const criteria = new Set(
    names.flatMap((node) => (node.kind === 'call' ? criteriaOf(analysis, node) : [])).map(({ criterion }) => criterion),
  );
  return criteria.size === 0
    ? []
    : call.args.filter((_, index) => {
        const uses = names.filter((node) => node.kind === 'name' && node.name === lambda.parameters[index]?.name);
        return uses.length > 0 && uses.every((use) => criteria.has(use));
      });
}

/** The input whose typed text a value may start with. */
function typedStartOf(start: Source, expression: Expression, level = 0): string | undefined {
  const { node, source } = meaningOf(start, expression);
  const { analysis } = source;
  if (node.kind === 'name') {
    const binding = analysis.bindingOf(node);
    if (binding.kind !== 'outside') return undefined;
    if (!binding.declared) return partSpelledBy(node.name, 'text')?.owner;
    const { role, kind, inputType, owner } = binding.declared;
    return role !== 'formula' && kind === 'text' && (inputType === 'text' || inputType === 'text-field')
      ? owner
      : undefined;
  }
  for (const part of level < 20 ? startsOf(analysis, node) : []) {
    const typed = typedStartOf(source, part, level + 1);
    if (typed) return typed;
  }
  return undefined;
}

/** The parts that a text may begin with. */
function startsOf(analysis: Analysis, node: Expression): readonly Expression[] {
  if (node.kind === 'template') return typeof node.parts[0] === 'object' ? [node.parts[0]] : [];
  const choice = choiceOf(analysis, node);
  if (choice) return outcomesOf(choice).flatMap((outcome) => ('argument' in outcome ? [outcome.argument] : []));
  const builtin = node.kind === 'call' ? calledBuiltin(analysis, node) : undefined;
  const computes = computationOf(analysis, node);
  if (node.kind === 'binary' && computes === 'or') return [node.left, node.right];
  const passesOn = builtin?.tidies || computes === 'join' || (computes === 'text' && builtin?.parameters.some(repeats));
  const [first, second] = passesOn ? operandsOf(node) : [];
  return [first?.kind === 'literal' && first.value === '' ? second : first].filter((part) => part !== undefined);
}
