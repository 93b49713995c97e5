// Takes the desktop `code` command's arguments, and carries them out with code-server and a headless Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { format, parseArgs } from 'node:util';
import { launchChromium } from './chromium.mjs';

const TIME_LIMIT_MS = 20 * 60_000;
/** Marks the suite's own lines, which reach us mixed with all that the workbench logs. */
const FROM_SUITE = '[suite]';

const { values: options, positionals } = parseArgs({ strict: false });

/** conda-forge's launcher takes any `node` from PATH and splits arguments at spaces, so it is passed over. */
function codeServerCommand() {
  const launcher = realpathSync(process.env.CODE_SERVER);
  const entry = path.join(launcher, '../../share/code-server/out/node/entry.js');
  return existsSync(entry) ? [path.join(launcher, '../node'), entry] : [launcher];
}

function startCodeServer(args, stdio) {
  const home = options['user-data-dir'];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  for (const name of ['HOME', 'TMPDIR', 'XDG_CONFIG_HOME', 'XDG_DATA_HOME', 'XDG_RUNTIME_DIR']) env[name] = home;
  // One would override the address below; the other would hand the command to an editor that is already open.
  delete env.PORT;
  delete env.VSCODE_IPC_HOOK_CLI;
  const profile = ['user-data-dir', 'extensions-dir'].map((name) => `--${name}=${options[name]}`);
  const [program, ...entry] = codeServerCommand();
  const quiet = ['--disable-telemetry', '--disable-update-check'];
  return spawn(program, [...entry, ...profile, ...quiet, ...args], { env, stdio, detached: true });
}

function addressOf(server) {
  let log = '';
  return new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (text) => {
        log += text;
        const address = /listening on http:\/\/([\d.:]+)\//.exec(log)?.[1];
        if (address) resolve(address);
      });
    }
    server.on('error', reject).on('exit', () => reject(new Error(`code-server ended:\n${log}`)));
  });
}

/** Opens the workbench on the suite, and resolves with the suite's exit status. */
async function runSuite(page, address) {
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  // The workbench calls these two when it runs extension tests in a browser.
  await page.exposeFunction('codeAutomationExit', finish);
  await page.exposeFunction('codeAutomationLog', (_level, parts) => {
    if (parts[0] === FROM_SUITE) console.log(parts[1]);
    else if (process.env.EDITOR_LOG) console.log(format(...parts));
  });
  page.on('crash', () => finish(1));
  const payload = ['extensionDevelopmentPath', 'extensionTestsPath'].map((name) => [
    name,
    `vscode-remote://${address}${encodeURI(options[name])}`,
  ]);
  const query = `folder=${encodeURIComponent(positionals[0])}&payload=${encodeURIComponent(JSON.stringify(payload))}`;
  await page.goto(`http://${address}/?${query}`);
  return finished;
}

function interruption() {
  return new Promise((resolve, reject) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => resolve(130));
    setTimeout(() => reject(new Error('The suite ran out of time.')), TIME_LIMIT_MS);
  });
}

async function test() {
  const local = ['--bind-addr=127.0.0.1:0', '--auth=none', '--disable-proxy', '--disable-workspace-trust'];
  const server = startCodeServer(local, ['ignore', 'pipe', 'pipe']);
  let browser;
  async function run() {
    const address = await addressOf(server);
    const forChromium = ['remote-debugging-port', 'force-device-scale-factor'].map(
      (name) => `--${name}=${options[name]}`,
    );
    browser = await launchChromium([...forChromium, '--window-size=1280,860']);
    return runSuite(browser.page, address);
  }
  try {
    return await Promise.race([run(), interruption()]);
  } finally {
    await browser?.close();
    // The whole process group, which holds the extension host and the language server too.
    if (server.exitCode === null) process.kill(-server.pid, 'SIGKILL');
  }
}

async function install(vsix) {
  const [status] = await once(
    startCodeServer([`--install-extension=${vsix}`], ['ignore', 'ignore', 'inherit']),
    'exit',
  );
  return status ?? 1;
}

process.exit(await (options['install-extension'] ? install(options['install-extension']) : test()));
