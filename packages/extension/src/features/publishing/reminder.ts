import { Disposable, StatusBarAlignment, Uri, window, workspace, type Command } from 'vscode';
import type { MemoryStore } from '../../memory.js';
import { withoutIcons } from '../../plain-text.js';

async function exists(uri: Uri): Promise<boolean> {
  if (uri.scheme === 'untitled') return workspace.textDocuments.some((each) => each.uri.toString() === uri.toString());
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

/** An edit clears the marks of all findings, mended or not, so the status bar counts them until a check finds none. */
export function remindOfFindings(memory: MemoryStore, check: Command): Disposable {
  const item = window.createStatusBarItem('formulascript.lastCheck', StatusBarAlignment.Left);
  item.name = 'FormulaScript Last Check';
  item.tooltip = 'Check again. An edit clears the marks of what was found, even if it mends nothing.';
  let turn = 0;

  async function show(): Promise<void> {
    const mine = ++turn;
    const checks = Object.entries(memory.all()).flatMap(([folder, { check }]) => {
      const files = check?.fingerprints.map(([file]) => file) ?? [];
      const file = files.find((each) => each === 'calculator.json') ?? files[0];
      return check && file ? { ...check, folder, file } : [];
    });
    for (const { folder, file, found } of checks.sort((a, b) => b.time - a.time)) {
      const place = Uri.parse(folder);
      const uri = folder.endsWith('/') ? Uri.joinPath(place, file) : place;
      const isThere = await exists(uri);
      if (mine !== turn) return;
      if (!isThere) continue;
      const name = place.path.split('/').findLast(Boolean) ?? '';
      item.text = `$(checklist) ${withoutIcons(name)}: last check found ${found.flatMap(([, inFile]) => inFile).length}`;
      item.command = { ...check, arguments: [uri] };
      return item.show();
    }
    item.hide();
  }

  void show();
  return Disposable.from(item, memory.onDidChange(show), workspace.onDidDeleteFiles(show));
}
