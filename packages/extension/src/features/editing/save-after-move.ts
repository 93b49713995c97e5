/** The editor renames a file on disk, but leaves the edits that go with that unsaved, in tabs behind. */
import { TextDocumentChangeReason, workspace, type TextDocument } from 'vscode';
import type { WorkspaceMiddleware } from 'vscode-languageclient';
import type { Feature } from '../../feature.js';

interface Rewritten {
  readonly uri: string;
  readonly before: string;
  readonly after: string;
}

/** Undo reaches no further back than this for saving. */
const REMEMBERED = 100;

/** The files that the server is changing for a rename, with their texts, but for those with unsaved edits of the user's. */
const following = new Map<TextDocument, string>();

export const noteFollowingFiles: NonNullable<WorkspaceMiddleware['willRenameFiles']> = async (event, next) => {
  following.clear();
  const edit = await next(event);
  for (const [uri] of edit?.entries() ?? []) {
    const document = await workspace.openTextDocument(uri);
    if (!document.isDirty) following.set(document, document.getText());
  }
  return edit;
};

export const saveAfterMove: Feature = () => {
  let rewritten: readonly Rewritten[] = [];
  return [
    workspace.onDidRenameFiles(async () => {
      // The user may have declined the edits.
      const changed = [...following].filter(([document, before]) => document.getText() !== before);
      following.clear();
      const added = changed.map(([document, before]) => ({
        uri: document.uri.toString(),
        before,
        after: document.getText(),
      }));
      rewritten = [...added, ...rewritten.slice(0, REMEMBERED)];
      for (const [document] of changed) await document.save();
    }),
    // Undoing the rename also acts on the disk at once, and so does redoing it.
    workspace.onDidChangeTextDocument(async ({ document, reason }) => {
      if (reason === undefined) return;
      const side = reason === TextDocumentChangeReason.Undo ? 'before' : 'after';
      const uri = document.uri.toString();
      if (rewritten.some((each) => each.uri === uri && each[side] === document.getText())) await document.save();
    }),
  ];
};
