import type { DiagnosticCode, SpanDiagnostic } from '../packages/language/src/diagnostics/diagnostic.js';
import { IGNORE_COMMENT } from '../packages/language/src/diagnostics/ignore.js';
import { dialectNamed } from '../packages/language/src/dialects/index.js';
import type { Dialect } from '../packages/language/src/formula/dialect.js';
import { Formula } from '../packages/language/src/formula/formula.js';
import { CODE_GROUPS, type CodeGroup } from '../packages/language/src/ide/codes.js';
import { readForm } from '../packages/language/src/library/form.js';
import { applyEdits } from '../packages/language/src/syntax/lines.js';
import { code, page, plain, table, type Page } from './docs-markdown.js';

const fence = (language: string, text: string): string => `\`\`\`${language}\n${text}\n\`\`\``;

const INTRODUCTION = [
  '# Diagnostics',
  'An error means that the formula fails, or does not run at all. A warning means that it may not give what you intend, or that the platform may read it otherwise. What is said here of the platforms was not tested against their services.',
  'A fix is *safe* if it cannot change a value. `formulascript check --fix` and "fix all" in the editor apply only those.',
  'To silence one line, name the codes in a comment at its end, or alone on the line above:',
  fence('formulascript', `COS(angle) * 2 // ${IGNORE_COMMENT} unconfirmed-function`),
  'To change a code for a whole calculator, set it to `off`, `hint`, `info`, `warning` or `error` in `calculator.json`:',
  fence('json', '{ "rules": { "unused-result": "off" } }'),
];

export function diagnosticsPage(): Page {
  const index = CODE_GROUPS.flatMap(({ title, codes }) =>
    ['error', 'warning', 'info'].flatMap((severity) => {
      const links = codes
        .filter((entry) => entry.severity === severity)
        .map((entry) => `[${entry.code}](#${entry.code})`);
      return links.length > 0 ? [[title, severity, links.join(', ')]] : [];
    }),
  );
  return page('docs/diagnostics.md', [
    ...INTRODUCTION,
    table(['In', 'Severity', 'Codes'], index),
    ...CODE_GROUPS.flatMap((group) => group.codes.flatMap((entry) => section(entry, group))),
  ]);
}

/** What the example of a code raises, with its values worked out. */
export function problemsOfExample({ example = '', exampleInputs }: DiagnosticCode, group: CodeGroup): SpanDiagnostic[] {
  const form = exampleInputs && readForm(exampleInputs as Parameters<typeof readForm>[0]);
  const formula = Formula.of(example, dialectNamed(group.dialect) as Dialect, form?.surroundings);
  return formula.diagnostics(formula.evaluate({ read: () => undefined }));
}

function section(entry: DiagnosticCode, group: CodeGroup): string[] {
  const { example, exampleInputs, severity, explanation } = entry;
  const head = [`## ${entry.code}`, `**${severity.charAt(0).toUpperCase()}${severity.slice(1)}.** ${explanation}`];
  const problem = problemsOfExample(entry, group).find((found) => found.code === entry.code);
  if (example === undefined || !problem) return head;
  const [fix] = problem.fixes;
  return [
    ...head,
    exampleInputs ? `With the inputs ${code(JSON.stringify(exampleInputs))}:` : '',
    fence(group.dialect, example),
    `> ${plain(problem.message)}`,
    ...(fix
      ? [fix.safe ? 'Its fix, which is safe:' : 'Its fix:', fence(group.dialect, applyEdits(example, fix.edits))]
      : []),
  ];
}
