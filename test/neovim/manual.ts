/** Sets up a real Neovim with the snippet of the manual. It needs `nvim` on the PATH, so `npm test` leaves it out. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

describe('Neovim, set up from the manual', () => {
  let home;
  beforeEach(() => (home = mkdtempSync(join(tmpdir(), 'formula nvim '))));
  afterEach(() => rmSync(home, { recursive: true, force: true }));

  function drawnIn(file, text) {
    const [, snippet] = /```lua\n(.*?)```/s.exec(readFileSync(here('../../docs/other-editors.md'), 'utf8'));
    const [bin, shop] = [join(home, 'bin'), join(home, 'shop')];
    for (const folder of [bin, shop]) mkdirSync(folder);
    symlinkSync(here('../../dist/cli.cjs'), join(bin, 'formulascript'));
    writeFileSync(join(home, 'init.lua'), snippet);
    writeFileSync(join(shop, 'calculator.json'), '{ "inputs": { "A1": { "value": 250 } } }');
    writeFileSync(join(shop, file), text);
    const folders = Object.fromEntries(['CONFIG', 'DATA', 'STATE', 'CACHE'].map((name) => [`XDG_${name}_HOME`, home]));
    const env = { ...process.env, ...folders, PATH: bin + delimiter + process.env.PATH, REPORT: here('report.lua') };
    const args = [
      '--headless',
      '-n',
      '-u',
      join(home, 'init.lua'),
      file,
      '-c',
      'lua vim.schedule(loadfile(vim.env.REPORT))',
    ];
    return JSON.parse(execFileSync('nvim', args, { cwd: shop, env, encoding: 'utf8', stdio: 'pipe', timeout: 50_000 }));
  }

  it('shows values and a mistake in a formula, and follows an unsaved calculator.json', () => {
    const { opened, edited } = drawnIn('total.formula', 'net := A1 * 4 // 🍕\r\nROND(net)\r\n');
    assert.deepEqual(opened, ['1: = 1,000', '2: = #NAME?', '2: ■ There is no function ROND. Did you mean ROUND?']);
    assert.deepEqual(edited, opened.with(0, '1: = 2,000'));
  });

  it('shows them in a Ragic description', () => {
    const { opened, edited } = drawnIn('A9.ragictext', '🍕 [formula]A1*4[/formula]\n[formula]sum(A1)[/formula]\n');
    assert.deepEqual([opened[0], edited[0]], ['1: = 1,000', '1: = 2,000']);
    assert.match(opened.at(-1), /^2: ■ .*SUM/);
  });
});
