import js from '@eslint/js';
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
  'library',
];

const noNode = {
  group: ['node:*', ...builtinModules.map((name) => `/${name}`)],
  message: 'This code also runs in a browser.',
};
const noEditor = { group: ['vscode', 'vscode-language*'], message: 'The language knows no editor.' };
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
  forbid(['packages/server/src/**'], [noNode, noPackages('cli', 'extension')], ['packages/server/src/node/**']),
  forbid(
    ['packages/server/src/node/**', 'packages/cli/src/**', 'packages/extension/src/**'],
    [noPackages('cli', 'extension')],
  ),
);
