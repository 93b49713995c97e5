import js from '@eslint/js';
import { readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

/** The folders of the language package. Each may import only those before it. */
const LAYERS = [
  'values',
  'syntax',
  'functions',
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
const inLanguage = [noNode, noEditor, noPackages('server', 'cli', 'extension')];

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
const TIMERS = ['setTimeout', 'setInterval', 'setImmediate', 'requestAnimationFrame', 'requestIdleCallback'];
const HOST_GLOBALS = [...TIMERS, 'queueMicrotask', 'performance', 'process', 'Buffer', 'globalThis', 'self', 'window'];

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
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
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
            regex: `^(\\.\\./){${depth + 1}}(${LAYERS.slice(index + 1).join('|')})/`,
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
  forbid(
    ['packages/server/src/node/**', 'packages/cli/src/**', 'packages/extension/src/**'],
    [noPackages('cli', 'extension'), onlyEntries],
  ),
  {
    files: ['packages/{server,cli,extension}/src/**'],
    rules: { 'no-restricted-syntax': ['error', onlyEntriesLazily] },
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
    files: ['packages/extension/src/webview/**'],
    ignores: ['packages/extension/src/webview/main.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        onlyEntriesLazily,
        { selector: 'Identifier[name="acquireVsCodeApi"]', message: 'The panel runs in any page. Use its transport.' },
      ],
    },
  },
);
