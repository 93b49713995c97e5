import js from '@eslint/js';
import { readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

/** The folders of the language package. Each may import only those before it. */
const LAYERS = [
  'values',
  'syntax',
  'types',
  'functions',
  'operators',
  'emit',
  'analysis',
  'evaluate',
  'diagnostics',
  'rules',
  'formula',
  'format',
  'refactor',
  'dialects',
  'files',
  'tables',
  'form',
  'settings',
  'calculator',
  'scenarios',
  'explain',
  'verify',
  'import',
  'ide',
  'library',
];

const noNode = {
  group: ['node:*', ...builtinModules.map((name) => `/${name}`)],
  message: 'This code also runs in a browser.',
};
const noEditor = { group: ['vscode', 'vscode-*'], message: 'The language knows no editor.' };
const noPackages = (...names) => ({
  group: names.flatMap((name) => [`@formulascript/${name}`, `**/${name}/src/**`]),
  message: 'Imports point one way: extension and cli, then server, then language.',
});
const forbid = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const inLanguage = [
  noNode,
  noEditor,
  noPackages('server', 'cli', 'extension'),
  { group: ['@formulascript/language*'], message: 'Inside the package, import the file itself.' },
];
const noLazyImports = {
  selector: 'ImportExpression, TSImportType',
  message: 'The rules on imports cannot see this. Use an import statement.',
};

/** The names that a package exports, such as `@formulascript/language/ide`. */
const entriesOf = (name) =>
  Object.keys(JSON.parse(readFileSync(new URL(`packages/${name}/package.json`, import.meta.url), 'utf8')).exports).map(
    (entry) => `@formulascript/${name}${entry.slice(1)}`,
  );
const ENTRIES = [...entriesOf('language'), ...entriesOf('server')];
const onlyEntries = {
  regex: `^(?!(${ENTRIES.join('|')})$)(.*/)?(@formulascript/(language|server)|(language|server)/src)(/|$)`,
  message: `Import one of the named entries: ${ENTRIES.join(', ')}.`,
};
/** The rule on imports does not look at `import()`. */
const onlyEntriesLazily = {
  selector: `:matches(ImportExpression, TSImportType) Literal[value=/${onlyEntries.regex.replaceAll('/', '\\x2f')}/]`,
  message: onlyEntries.message,
};
const inExtension = [
  noPackages('cli', 'extension'),
  onlyEntries,
  {
    regex: '^@formulascript/language(/ide|/batch|/import)?$',
    allowTypeImports: true,
    message: 'The extension asks the server.',
  },
];
const TIMERS = ['setTimeout', 'setInterval', 'setImmediate', 'requestAnimationFrame', 'requestIdleCallback'];
const HOST_GLOBALS = [...TIMERS, 'queueMicrotask', 'performance', 'process', 'Buffer', 'globalThis', 'self', 'window'];

/** The names of the built-ins, from the reference pages, which are made from their records. */
const BUILTINS = ['functions', 'ragic-functions'].flatMap((page) =>
  Array.from(
    readFileSync(new URL(`docs/${page}.md`, import.meta.url), 'utf8').matchAll(/\[`?([A-Z][A-Z\d._]*)`?\]\(/g),
    ([, name]) => name.replaceAll('.', '\\.'),
  ),
);
if (BUILTINS.length === 0) throw new Error('No built-ins were found in the reference pages.');
const ANY_BUILTIN = `(${[...new Set(BUILTINS)].join('|')})`;
const BUILTIN = `/^${ANY_BUILTIN}$/`;
/** A name may be written into a fix, as an argument of a call, but nothing may be decided by it. */
const noBuiltinNames = {
  selector: [
    `:matches(BinaryExpression, SwitchCase, ArrayExpression) > Literal[value=${BUILTIN}]`,
    `CallExpression[callee.property.name=/^(startsWith|endsWith|includes|has|get|find)$/] > Literal[value=${BUILTIN}]`,
    `MemberExpression > Literal[value=/^${ANY_BUILTIN}( |$)/]`,
    `Literal[regex.pattern=/(^|[^A-Z\\\\])${ANY_BUILTIN}([^A-Z]|$)/]`,
    `ObjectExpression > Property:matches([key.name=${BUILTIN}], [key.value=${BUILTIN}])`,
  ].join(),
  message: 'Only functions/ knows a built-in by name. Give its record a trait.',
};
const noDialectNames = {
  selector: ':matches(BinaryExpression, SwitchCase) > Literal[value=/^(formulascript|ragic|ragic-text)$/]',
  message: 'Nothing asks which dialect it has. Give Dialect a property.',
};
const noClock = {
  selector: 'NewExpression[callee.name="Date"][arguments.length=0]',
  message: 'The clock is passed in.',
};
const noDialectImports = {
  regex: '/(formulascript|ragic|ragic-text|ragic-mend)(\\.js$|/)',
  message: 'Only a dialect’s own files import its parts. Ask the Dialect or the Analysis.',
};
const DIALECT_FILES = [
  'dialects/**',
  '*/{formulascript,ragic,ragic-*}.ts',
  '*/ragic/**',
  'ide/codes.ts',
  'import/**',
].map((files) => `packages/language/src/${files}`);
const INEXACT = 'sin cos tan asin acos atan atan2 sinh cosh tanh exp expm1 log log1p log2 log10 pow cbrt hypot'.split(
  ' ',
);

export default tseslint.config(
  { ignores: ['**/dist/', '**/generated/', '.vscode-test/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      // The type checker finds undefined names in the source, and running finds them in scripts.
      'no-undef': 'off',
      'no-eval': 'error',
      'no-new-func': 'error',
      eqeqeq: 'error',
      'max-lines': ['error', 350],
    },
  },
  {
    files: ['packages/*/src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': [
        'error',
        { fixStyle: 'inline-type-imports', disallowTypeAnnotations: false },
      ],
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
  },
  forbid(['packages/language/src/**'], inLanguage),
  // A folder inside a layer may have the name of another layer, so the steps up are counted.
  ...LAYERS.slice(0, -1).flatMap((layer, index) =>
    ['*', '*/*', '*/*/*'].map((files, depth) =>
      forbid(
        [`packages/language/src/${layer}/${files}.ts`],
        [
          ...inLanguage,
          {
            regex: `^(\\.\\./){${depth + 1}}(${LAYERS.slice(index + 1).join('|')}|index\\.js|text\\.js)(/|$)`,
            message: 'Imports point toward values.',
          },
        ],
      ),
    ),
  ),
  forbid(
    ['packages/language/src/library/**', 'packages/language/src/index.ts'],
    [...inLanguage, { regex: '^(\\.\\.?/)+ide/', message: 'The library and ide are two doors to one engine.' }],
  ),
  {
    files: ['packages/language/src/**'],
    // The last three answer words that people type out of habit from another language.
    ignores: ['functions/**', 'rules/ragic/unknown-function.ts', 'syntax/messages.ts', 'syntax/worded-logic.ts'].map(
      (files) => `packages/language/src/${files}`,
    ),
    rules: { 'no-restricted-syntax': ['error', noBuiltinNames, noDialectNames, noLazyImports, noClock] },
  },
  {
    // The importer's job is to say Excel's functions in FormulaScript's.
    files: ['packages/language/src/{functions,import}/**', 'packages/language/src/values/date.ts'],
    rules: { 'no-restricted-syntax': ['error', noDialectNames, noLazyImports] },
  },
  forbid(
    ['packages/language/src/{ide/preview/view,form/input-types}.ts'],
    [
      ...inLanguage,
      { regex: '^(?!.*/input-types\\.js$)', allowTypeImports: true, message: 'A page loads this without the engine.' },
    ],
  ),
  forbid(
    ['packages/language/src/text.ts'],
    [
      ...inLanguage,
      {
        regex: '^\\./(?!values/|files/|tables/csv/|settings/starter)',
        allowTypeImports: true,
        message: 'This entry loads no engine.',
      },
    ],
  ),
  {
    files: ['packages/language/src/**'],
    ignores: DIALECT_FILES,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [noDialectImports] }] },
  },
  {
    files: ['packages/language/src/{rules,evaluate}/ragic/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ ...noDialectImports, regex: '/formulascript\\.js$' }] },
      ],
    },
  },
  {
    files: ['packages/language/src/analysis/types/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [noDialectImports],
          paths: [{ name: './infer.js', message: 'It imports this file. Use context.infer.' }],
        },
      ],
    },
  },
  {
    files: ['packages/language/src/{values,functions,operators,evaluate}/**'],
    // Its estimate is checked against an exact power of ten.
    ignores: ['packages/language/src/values/digits.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...INEXACT.map((property) => ({
          object: 'Math',
          property,
          message: 'Engines differ in its last bit. Use float-math.ts.',
        })),
      ],
    },
  },
  {
    files: ['packages/language/src/{explain,verify}/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['Date', 'DateValue', 'performance'].map((object) => ({
          object,
          property: 'now',
          message: 'The clock is passed in.',
        })),
      ],
    },
  },
  {
    files: ['packages/language/src/ide/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...HOST_GLOBALS.map((name) => ({ name, message: 'The host paces the work, and passes the clock in.' })),
      ],
    },
  },
  forbid(
    ['packages/server/src/**'],
    [noNode, noPackages('cli', 'extension'), onlyEntries],
    ['packages/server/src/node/**'],
  ),
  forbid(['packages/server/src/node/**', 'packages/cli/src/**'], [noPackages('cli', 'extension'), onlyEntries]),
  forbid(['packages/extension/src/**'], inExtension),
  forbid(
    ['packages/extension/src/webview/**'],
    [...inExtension, noNode, { ...noEditor, message: 'The panel runs in any page.' }],
  ),
  {
    files: ['packages/{server,cli,extension}/src/**'],
    rules: { 'no-restricted-syntax': ['error', onlyEntriesLazily, noBuiltinNames, noDialectNames] },
  },
  {
    files: ['packages/{server,cli}/src/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['calculator', 'calculation', 'choice'].map((property) => ({
          property,
          message: 'This is the inside of a Folder. Add a function to ide that answers in plain data.',
        })),
      ],
    },
  },
  {
    // The page for a client has no server to ask.
    files: ['packages/extension/src/webview/report/main.tsx'],
    rules: { 'no-restricted-imports': ['error', { patterns: [noPackages('cli', 'extension'), onlyEntries] }] },
  },
  {
    files: ['packages/extension/src/webview/**'],
    ignores: ['packages/extension/src/webview/main.ts', 'packages/extension/src/webview/publish/main.tsx'],
    rules: {
      'no-restricted-syntax': [
        'error',
        onlyEntriesLazily,
        noBuiltinNames,
        noDialectNames,
        { selector: 'Identifier[name="acquireVsCodeApi"]', message: 'The panel runs in any page. Use its transport.' },
      ],
    },
  },
);
