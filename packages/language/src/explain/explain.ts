/** Why a formula gives what it gives, as a tree whose steps are worked out when they are unfolded. */
import type { Analysis } from '../analysis/analysis.js';
import type { Calculation } from '../calculator/calculation.js';
import { locate } from '../files/json.js';
import type { Formula } from '../formula/formula.js';
import { formatted } from '../settings/output-format.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import type { FileSpan } from '../syntax/lines.js';
import { inFile, type Statement } from '../syntax/syntax.js';
import { declaredBy, ungroup, type Expression, type Name } from '../syntax/tree.js';
import { displayShort } from '../values/display.js';
import { isArray, isError, type Result } from '../values/value.js';
import { continuesChain, isPlain, partsOf, passesFunction, unfolds, type Part } from './parts.js';
import { ownerOf, type Inside, type Trace } from './record.js';
import { Replays, type Replay } from './replay.js';
import { sourceOf } from './source.js';
import { contentsOf, counted, paged, type ExplanationStep } from './step.js';

/** A step before it has a place among its siblings. */
type UnkeyedStep = Omit<ExplanationStep, 'key'>;

export function explain(calculation: Calculation, formula: Formula): ExplanationStep {
  return { key: formula.name ?? '', ...formulaStep(new Replays(calculation).of(formula)) };
}

function formulaStep(replay: Replay): UnkeyedStep {
  const { formula, output } = replay;
  const { statements, main } = formula.syntax;
  const { result, values } = replay.evaluation;
  const head = { name: formula.name, label: output?.label, value: result, formatted: formatted(result, output) };
  // Every line is worked out, so one that the main expression never uses can still fail the formula.
  const failing = isError(result) ? statements.find(({ index }) => values[index] === result) : undefined;
  if (main && (!isError(result) || values[main.index] === result)) return { ...statementStep(replay, main), ...head };

  const shown = formula.syntax.prose ? statements : failing ? [failing, ...(main ? [main] : [])] : [];
  const origin = isError(result) && result.origin?.formula === formula.name ? result.origin : undefined;
  return {
    ...head,
    kind: 'definition',
    place: { file: replay.file, start: origin?.start ?? 0, end: origin?.end ?? 0 },
    isOrigin: isError(result) && !failing,
    children:
      shown.length > 0
        ? () => shown.map((each) => ({ key: `${each.index}`, ...statementStep(replay, each) }))
        : undefined,
  };
}

/** In the formula of a column, a statement is shown for one row, or else as a list of all. */
function statementStep(replay: Replay, statement: Statement, row?: number): UnkeyedStep {
  const { analysis } = replay.formula;
  const body = ungroup(statement.body);
  const whole = replay.evaluation.values[statement.index] as Result;
  const value = row === undefined ? whole : (replay.traceOf(statement, row)?.result ?? null);
  const line: UnkeyedStep = {
    kind: 'definition',
    name: statement.name?.name,
    source: sourceOf(statement, statement.broken ? { start: 0, end: statement.text.length } : body),
    value,
    place: { file: replay.file, ...inFile(statement) },
  };
  if (replay.subtable && row === undefined && replay.runsOf(statement).passCount > 0) {
    const rowStep = (index: number): ExplanationStep => {
      const line = statementStep(replay, statement, index);
      const shown = formatted(line.value ?? null, replay.output);
      return { ...line, key: `#${index}`, kind: 'item', name: `row ${counted(index)}`, formatted: shown };
    };
    return {
      ...line,
      children: () => listed(replay.runsOf(statement), (from, to) => indexes(from, to).map(rowStep), 'rows'),
    };
  }

  const traced = (): Trace | undefined => {
    const trace = replay.traceOf(statement, row);
    return trace && bare(replay, trace);
  };
  const failed = isError(value) ? traced() : undefined;
  if (isError(value) && !failed) return { ...line, isOrigin: true };
  const children = (): ExplanationStep[] => {
    const trace = traced();
    return !trace ? [] : body.kind === 'name' ? [{ key: '0', ...stepOf(replay, trace) }] : stepsInside(replay, trace);
  };
  const hasSteps = body.kind === 'name' ? !isPlain(body, analysis) : unfolds(body, analysis);
  const isOrigin = failed && body.kind !== 'name' && beginsError(replay, failed);
  return { ...line, isOrigin, children: hasSteps ? children : undefined };
}

/** `replay` is the evaluation that the trace is part of. A `FUNCTION` that it calls may be written in another file. */
function stepOf(replay: Replay, grouped: Trace): UnkeyedStep {
  const trace = bare(replay, grouped);
  const { node, statement, result: value } = trace;
  const home = replay.homeOf(trace);
  if (node.kind === 'name') return nameStep(home, node, trace);
  if (node.kind === 'unary' && node.operator === 'raw') {
    const field = replay.inside(trace).parts.get(node.operand);
    if (field) return stepOf(replay, field);
  }
  return {
    kind: 'expression',
    source: sourceOf(statement, node),
    value,
    isOrigin: beginsError(replay, trace),
    place: spanOf(home, statement, node),
    children: unfolds(node, home.formula.analysis) ? () => stepsInside(replay, trace) : undefined,
  };
}

function nameStep(home: Replay, node: Name, { result: value, statement, row }: Trace): UnkeyedStep {
  const binding = home.formula.analysis.bindingOf(node);
  if (binding.kind === 'result') return statementStep(home, binding.statement);
  const { calculator } = home.calculation;
  const declared = binding.kind === 'outside' ? binding.declared : undefined;
  const [name, label] = [node.name, declared?.label];
  const subtable = declared && calculator.subtableOf(name);
  // A column that does not stand for all its cells stands for this row's, or else for their sum.
  const cells = subtable && !isError(value) ? home.calculation.read(name, home.formula.dialect.fields) : undefined;
  const isOneCell = isError(value) ? home.calculation.rowResultsOf(name)?.[row ?? -1] === value : value !== cells;
  const inRow = subtable !== undefined && subtable === home.subtable && isOneCell;
  const role = isArray(cells) && !isArray(value) && !inRow ? 'sum' : undefined;

  const other = declared?.role === 'formula' ? calculator.formula(name) : undefined;
  if (other && !calculator.graph.cycles.has(name)) {
    const [replay, { main }] = [home.others.of(other), other.syntax];
    if (inRow && main) return { ...statementStep(replay, main, row), kind: 'expression', name, label };
    return role ? { ...formulaStep(replay), role, value, formatted: undefined } : formulaStep(replay);
  }
  const section = declared?.role === 'table' || declared?.role === 'column' ? 'tables' : 'inputs';
  const path = subtable ? ['subtables', subtable.name, 'columns', name] : [section, declared?.owner ?? ''];
  return {
    kind: binding.kind === 'outside' ? 'input' : 'expression',
    name,
    label,
    role,
    value,
    isOrigin: isError(value),
    place:
      declared && !other
        ? { file: SETTINGS_FILE, ...locate(calculator.settings?.root, path, 'key') }
        : spanOf(home, statement, node),
    children: contentsOf(role ? cells : value, subtable || declared?.role === 'table' ? 'row' : 'item'),
  };
}

function stepsInside(replay: Replay, trace: Trace): ExplanationStep[] {
  const home = replay.homeOf(trace);
  const { analysis } = home.formula;
  const steps = termsOf(replay, trace, analysis).map(([{ node, role }, part]): ExplanationStep => {
    const key = `${node.start}:${node.end}`;
    if (part) return { key, ...stepOf(replay, part), ...(role && { role }) };
    const skipped = role ? 'not taken' : 'not reached';
    const place = spanOf(home, trace.statement, node);
    return { key, kind: 'expression', role, source: sourceOf(trace.statement, node), skipped, place };
  });

  const inside = replay.inside(trace);
  if (inside.passCount === 0) {
    // A built-in that is passed by name has no steps of its own, only results.
    return [...steps, ...((passesFunction(trace.node, analysis) && contentsOf(trace.result)?.()) || [])];
  }
  const items = (from: number, to: number): ExplanationStep[] => {
    const { passes } = inside.passes.has(from) && inside.passes.has(to - 1) ? inside : replay.inside(trace, from);
    return [...passes].filter(([index]) => index >= from && index < to).map((pass) => passStep(replay, ...pass));
  };
  return [...steps, ...listed(inside, items, 'items')];
}

/** The pass that failed is never hidden in a range. */
function listed(
  { passes, passCount }: Inside,
  items: (from: number, to: number) => ExplanationStep[],
  noun: string,
): ExplanationStep[] {
  const failed = isError(passes.get(passCount - 1)?.result);
  return failed
    ? [...paged(passCount - 1, items, noun), ...items(passCount - 1, passCount)]
    : paged(passCount, items, noun);
}

const indexes = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, at) => from + at);

/** The parts of a node with their traces, a chain's terms side by side. */
function termsOf(replay: Replay, whole: Trace, analysis: Analysis): [Part, Trace | undefined][] {
  const terms: [Part, Trace | undefined][] = [];
  for (let trace: Trace | undefined = whole; trace;) {
    const { node }: Trace = trace;
    const { parts } = replay.inside(trace);
    const left: Trace | undefined = continuesChain(node, analysis) ? parts.get(node.left) : undefined;
    trace = left && !beginsError(replay, left) ? left : undefined;
    const shown = partsOf(node, analysis);
    if (node.kind === 'call' && isError(parts.get(node.callee)?.result)) shown.unshift({ node: node.callee });
    for (const part of shown.reverse()) if (part.node !== trace?.node) terms.push([part, parts.get(part.node)]);
  }
  return terms.reverse();
}

function passStep(replay: Replay, index: number, trace: Trace): ExplanationStep {
  const owner = ownerOf(trace.node, trace.statement);
  const names = owner ? declaredBy(owner) : [];
  const given = names.map(({ name }, at) => `${name} = ${displayShort(trace.locals[at] ?? null)}`).join(', ');
  const line = stepOf(replay, trace);
  const name = given || `call ${counted(index)}`;
  if (line.kind === 'expression' && !line.name) return { ...line, key: `#${index}`, kind: 'item', name };
  const place = spanOf(replay.homeOf(trace), trace.statement, trace.node);
  const children = (): ExplanationStep[] => [{ key: '0', ...line }];
  return { key: `#${index}`, kind: 'item', name, source: line.name, value: trace.result, place, children };
}

/** The trace inside any brackets. */
function bare(replay: Replay, grouped: Trace): Trace {
  let trace = grouped;
  while (trace.node.kind === 'group') {
    const inner = replay.inside(trace).parts.get(trace.node.inner);
    if (!inner) break;
    trace = inner;
  }
  return trace;
}

function beginsError(replay: Replay, trace: Trace): boolean {
  if (!isError(trace.result)) return false;
  const { parts, passes } = replay.inside(trace);
  return ![...parts.values(), ...passes.values()].some(({ result }) => result === trace.result);
}

function spanOf({ file }: Replay, statement: Statement, node: Expression): FileSpan {
  return { file, ...inFile(statement, node) };
}
