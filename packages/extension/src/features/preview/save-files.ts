import { TabInputText, Uri, window, workspace, type Tab, type ViewColumn } from 'vscode';

/** The editor gives a tab to each file that an edit touches. Once it is saved, nobody needs that tab. */
export async function withoutNewTabs<T>(edit: () => Promise<T>): Promise<T> {
  const textTabs = (): [string, Tab][] =>
    window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .flatMap((tab) => (tab.input instanceof TabInputText ? [[tab.input.uri.toString(), tab]] : []));
  const before = new Map(textTabs());
  const result = await edit();
  const added = textTabs().flatMap(([uri, tab]) => (before.has(uri) || tab.isDirty || tab.isActive ? [] : tab));
  if (added.length > 0) await window.tabGroups.close(added, true);
  return result;
}

/** Saves what the panel has changed. Gives the files that could not be saved, and brings them into view. */
export async function saveFiles(uris: readonly string[], viewColumn: ViewColumn | undefined): Promise<string[]> {
  const failed: string[] = [];
  for (const uri of uris) {
    const document = await workspace.openTextDocument(Uri.parse(uri));
    if (document.isDirty) await document.save();
    if (!document.isDirty) continue;
    failed.push(uri);
    await window.showTextDocument(document, { viewColumn, preserveFocus: true, preview: false });
  }
  return failed;
}
