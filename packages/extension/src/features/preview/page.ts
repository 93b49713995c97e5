import { Uri, type Webview } from 'vscode';

/** The page holds no text of the user's, and may load only its own script and styles. */
export function pageHtml(webview: Webview, bundles: Uri): string {
  const nonce = crypto.randomUUID();
  const address = (file: string): string => webview.asWebviewUri(Uri.joinPath(bundles, file)).toString();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Preview</title>
    <link rel="stylesheet" nonce="${nonce}" href="${address('preview.css')}">
  </head>
  <body>
    <script nonce="${nonce}" src="${address('preview.js')}"></script>
  </body>
</html>`;
}
