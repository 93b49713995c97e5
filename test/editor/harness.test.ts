import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventuallyEqual, webview } from './harness/index.js';

describe('the test harness', () => {
  it('tests the installed extension, not its source folder', () => {
    const { extensionPath } = vscode.extensions.getExtension('formulascript.formulascript-vscode');
    assert.match(extensionPath, /extensions[/\\]formulascript\.formulascript-vscode-\d/);
  });

  it('moves a slider in a web view', async () => {
    const panel = vscode.window.createWebviewPanel('slider', 'Slider', vscode.ViewColumn.One, { enableScripts: true });
    let value;
    panel.webview.onDidReceiveMessage((message) => (value = message));
    panel.webview.html = `<script>const editor = acquireVsCodeApi()</script>
      <input type="range" value="0" oninput="editor.postMessage(this.value)">`;
    const slider = webview().getByRole('slider');
    await slider.click();
    await eventuallyEqual(() => Math.round(value / 10), 5);
    await slider.press('End');
    await eventuallyEqual(() => value, '100');
  });
});
