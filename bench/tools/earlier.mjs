// The library as an earlier commit had it, built from git's history with today's tools.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inRepository, runNode } from '../../scripts/tools.mjs';

/** The exports of the library at a commit; undefined if the history does not go back so far. */
export async function libraryAt(commit) {
  // In the project's node_modules it finds the project's dependencies, and not the peers' versions of them.
  const folder = inRepository('node_modules/.cache', `formulascript-${commit}`);
  const bundle = join(folder, 'index.mjs');
  if (!existsSync(bundle)) {
    if (!checkOut(commit, folder)) return undefined;
    const langium = inRepository('node_modules/langium-cli/bin/langium.js');
    runNode(langium, ['generate', '--mode', 'production'], { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
    await createRequire(inRepository('package.json'))('esbuild').build({
      entryPoints: [join(folder, 'packages/language/src/index.ts')],
      outfile: bundle,
      bundle: true,
      platform: 'browser',
      format: 'esm',
      target: 'es2023',
      tsconfig: join(folder, 'tsconfig.json'),
    });
  }
  return import(pathToFileURL(bundle).href);
}

/** An index of its own leaves the repository as it is. */
function checkOut(commit, folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const options = { cwd: inRepository(), env: { ...process.env, GIT_INDEX_FILE: join(folder, 'git-index') } };
  return spawnSync('git', ['--work-tree', folder, 'read-tree', '--reset', '-u', commit], options).status === 0;
}
