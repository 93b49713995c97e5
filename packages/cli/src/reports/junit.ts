import { printableLines } from '../terminal.js';

export interface TestCase {
  readonly name: string;
  /** Its first line is the summary. None when it passed. */
  readonly failure: readonly string[] | undefined;
  /** The files have a mistake, which is more than a result that was not expected. */
  readonly isError?: boolean;
  /** Why it neither passed nor failed. */
  readonly skipped?: string;
}

export interface TestSuite {
  readonly name: string;
  readonly cases: readonly TestCase[];
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML has no way at all to write most control characters, or half of a pair. */
function escaped(text: string): string {
  return printableLines(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"]/g, (character) => ENTITIES[character] as string);
}

function counts(cases: readonly TestCase[]): string {
  const [failed, errors] = [
    cases.filter(({ failure }) => failure).length,
    cases.filter(({ isError }) => isError).length,
  ];
  const skipped = cases.filter((each) => each.skipped).length;
  return `tests="${cases.length}" failures="${failed - errors}" errors="${errors}" skipped="${skipped}"`;
}

/** The XML report that CI services show as a list of tests. */
export function junit(suites: readonly TestSuite[]): string {
  const lines = suites.flatMap((suite) => [
    `  <testsuite name="${escaped(suite.name)}" ${counts(suite.cases)}>`,
    ...suite.cases.flatMap(({ name, failure, isError, skipped }) => {
      const opening = `    <testcase name="${escaped(name)}" classname="${escaped(suite.name)}"`;
      if (skipped) return [`${opening}>`, `      <skipped message="${escaped(skipped)}"/>`, '    </testcase>'];
      if (!failure) return [`${opening}/>`];
      const tag = isError ? 'error' : 'failure';
      const details = `<${tag} message="${escaped(failure[0] ?? '')}">${escaped(failure.join('\n'))}</${tag}>`;
      return [`${opening}>`, `      ${details}`, '    </testcase>'];
    }),
    '  </testsuite>',
  ]);
  const opening = `<testsuites name="formulascript" ${counts(suites.flatMap(({ cases }) => cases))}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', opening, ...lines, '</testsuites>'].join('\n');
}
