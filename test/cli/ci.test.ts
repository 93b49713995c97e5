import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  closeSync,
  existsSync,
  openSync,
  realpathSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { CLI, folderWith, ROOT } from './run.js';

const runWith = (env, cwd, ...args) =>
  spawnSync(process.execPath, [CLI, ...args], { cwd, env: { ...process.env, ...env }, encoding: 'utf8' });

describe('the command line in CI', () => {
  it('gives paths from the top of the checkout, and describes each rule', () => {
    const top = folderWith({ 'apps/shop/a.formula': 'MAX(1, 2' });
    const check = (format) =>
      runWith({ GITHUB_WORKSPACE: top }, join(top, 'apps'), 'check', 'shop', '--format', format).stdout;
    assert.match(check('github'), /^::error file=apps\/shop\/a\.formula,/);
    const [{ tool, results }] = JSON.parse(check('sarif')).runs;
    assert.equal(results[0].locations[0].physicalLocation.artifactLocation.uri, 'apps/shop/a.formula');
    const [{ shortDescription, fullDescription }] = tool.driver.rules;
    assert.ok(shortDescription.text.length > 10 && fullDescription.text.startsWith(shortDescription.text));
  });

  it('tells a mistake in the files from a failed scenario', () => {
    const settings = { inputs: 5, scenarios: [{ expect: { a: 2 } }, { expect: { a: 3 } }] };
    const folder = folderWith({ 'calculator.json': JSON.stringify(settings), 'a.formula': '1' });
    const { stdout } = runWith({}, folder, 'test', '--format', 'junit');
    assert.match(stdout, /<testsuites name="formulascript" tests="3" failures="2" errors="1" skipped="0">/);
    assert.equal(stdout.match(/<error /g).length, 1);
  });

  it("lets no user's text start a line with a command", () => {
    const settings = {
      outputs: { a: { label: '::error::label' } },
      scenarios: [{ name: '::error::name', expect: { a: 1 } }],
    };
    const folder = folderWith({ 'calculator.json': JSON.stringify(settings), 'a.formula': '"one\n  ::error::text"' });
    for (const args of [
      ['eval', '.'],
      ['eval', 'a.formula'],
      ['eval', '.', '--steps'],
      ['test'],
      ['test', '--format', 'junit'],
    ]) {
      const { stdout, stderr } = runWith({}, folder, ...args);
      assert.match(stdout, /::error::/, args.join(' '));
      assert.doesNotMatch(stdout + stderr, /^\s*::/m, args.join(' '));
    }
  });

  it('quotes a cell that starts with a command, in any line', () => {
    const folder = folderWith({
      'a.formula': 'QA',
      '::rows.csv': '::Note,QA\n::error::one,1\n  ::error::two,2\n3,4,5\n',
    });
    const { stdout, stderr } = runWith({ GITHUB_ACTIONS: 'true' }, folder, 'eval', 'a.formula', '--rows', '::rows.csv');
    assert.match(stdout, /^"::Note",QA,a\n"::error::one",1,1\n" {2}::error::two",2,2\n/);
    assert.match(stderr, /rows\.csv: row 4/);
    assert.doesNotMatch(stdout + stderr, /^\s*::/m);
  });

  for (const [args, input] of [
    [['eval', '-e', 'QA', '--rows', '-'], 'Note,QA\n"one\n::error::two",1\n'],
    [['format', '-'], '"one\n::error::two"\n'],
    [['format', '-'], '1 +\n::error::two\n'],
  ] as const) {
    it(`keeps a command in the data of ${args.join(' ')} exact, and out of the log`, () => {
      const file = join(folderWith({}), 'out');
      const runTo = (output, GITHUB_ACTIONS) =>
        spawnSync(process.execPath, [CLI, ...args], {
          input,
          env: { ...process.env, GITHUB_ACTIONS },
          stdio: ['pipe', output, 'pipe'],
          encoding: 'utf8',
        });
      const logged = runTo('pipe', 'true');
      assert.deepEqual([logged.status, logged.stdout], [2, '']);
      assert.match(logged.stderr, /Send the output to a file/);
      assert.doesNotMatch(logged.stderr, /^\s*::/m);

      const { stdout } = runTo('pipe', '');
      assert.match(stdout, /\n::error::two/);
      const descriptor = openSync(file, 'w');
      runTo(descriptor, 'true');
      closeSync(descriptor);
      assert.equal(readFileSync(file, 'utf8'), stdout);
    });
  }

  it('states only versions of Node that every locked package accepts', function () {
    if (process.platform === 'win32') this.skip();
    const refusing = (version) => {
      const query = `:attr(engines, [node]):not(.optional):not(:semver(${version}, :attr(engines, [node])))`;
      const flags = ['--package-lock-only', '--offline', '--no-update-notifier'];
      const { stdout } = spawnSync('npm', ['query', ...flags, query], { cwd: ROOT, encoding: 'utf8' });
      return JSON.parse(stdout).map(({ name }) => name);
    };
    const { node } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).engines;
    for (const [first] of node.matchAll(/[\d.]+/g))
      assert.deepEqual(refusing(first.includes('.') ? first : `${first}.0.0`), [], first);
    assert.ok(refusing('22.12.0').length > 0);
  });

  it('exports its manifest and the schema of calculator.json', () => {
    const { resolve } = createRequire(join(ROOT, 'package.json'));
    const read = (name) => JSON.parse(readFileSync(resolve(`formulascript/${name}`), 'utf8'));
    assert.equal(read('package.json').name, 'formulascript');
    assert.ok(read('calculator.schema.json').properties.inputs);
  });
});

describe('diff --against', function () {
  const git = (cwd, ...args) =>
    spawnSync(
      'git',
      ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false', ...args],
      { cwd },
    );
  before(function () {
    if (git('.', '--version').error || process.platform === 'win32') this.skip();
  });

  function committed(table, prepare = () => undefined) {
    const top = folderWith({
      'shop/calculator.json': JSON.stringify({ tables: { DSA: table } }),
      'shop/total.formula': 'SUM(DSA_B)',
      'shop/data/rates.csv': 'From,Each\n1,3\n',
    });
    prepare(join(top, 'shop'));
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Start']]) git(top, ...args);
    return top;
  }

  function verdictOf(env, cwd) {
    const { stdout, stderr } = runWith(env, cwd, 'diff', 'shop', '--against', 'HEAD', '--format', 'json');
    return stdout ? JSON.parse(stdout).verdicts.total : stderr;
  }

  it('follows a link to a folder, before and after a change', () => {
    for (const target of [() => '../shop/data', (shop) => realpathSync(join(shop, 'data'))]) {
      const top = committed('now/rates.csv', (shop) => symlinkSync(target(shop), join(shop, 'now')));
      assert.equal(verdictOf({}, top), 'same');
      writeFileSync(join(top, 'shop/data/rates.csv'), 'From,Each\n1,4\n');
      assert.equal(verdictOf({}, top), 'changed');
    }
  });

  it('finds a table whose name git has in another letter case', () => {
    const top = committed('data/Rates.csv');
    renameSync(join(top, 'shop/data/rates.csv'), join(top, 'shop/data/Rates.csv'));
    assert.equal(verdictOf({}, top), 'same');
  });

  it("works in a worktree's hook", () => {
    const top = committed('data/rates.csv');
    git(top, 'worktree', 'add', 'other');
    assert.equal(verdictOf({ GIT_DIR: join(top, '.git/worktrees/other') }, join(top, 'other')), 'same');
  });

  it("never runs a git from the calculator's folder", () => {
    const top = committed('data/rates.csv');
    writeFileSync(join(top, 'shop/git'), '#!/bin/sh\n: > ran\n');
    chmodSync(join(top, 'shop/git'), 0o755);
    assert.equal(verdictOf({ PATH: `.${delimiter}${process.env.PATH}` }, top), 'same');
    assert.ok(!existsSync(join(top, 'shop/ran')));
  });
});

describe('npm start, in the terminal of a remote window', () => {
  for (const [status, said] of [
    [0, /is installed on this machine/],
    [1, /did not install the extension/],
  ])
    it(`says so when installing ends with status ${status}`, function () {
      if (process.platform === 'win32') this.skip();
      const bin = folderWith({ code: `#!/bin/sh\necho "code $1"\nexit ${status}\n` });
      chmodSync(join(bin, 'code'), 0o755);
      const env = { ...process.env, PATH: `${bin}${delimiter}${process.env.PATH}`, VSCODE_IPC_HOOK_CLI: 'set' };
      const { stdout } = spawnSync(process.execPath, [join(ROOT, 'scripts/start.mjs')], { env, encoding: 'utf8' });
      assert.match(stdout, /^code --install-extension$/m);
      assert.match(stdout, said);
      assert.doesNotMatch(stdout, /extensionDevelopmentPath|loaded in that window/);
    });
});
