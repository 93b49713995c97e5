import { Uri, type Webview } from 'vscode';

/** The page holds no text of the user's, and may load only its own script and styles. */
export function pageHtml(webview: Webview, bundles: Uri, page: 'preview' | 'publish' = 'preview'): string {
  const nonce = crypto.randomUUID();
  const address = (file: string): string => webview.asWebviewUri(Uri.joinPath(bundles, file)).toString();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${page === 'preview' ? 'Preview' : 'Publish'}</title>
    <link rel="stylesheet" nonce="${nonce}" href="${address(`${page}.css`)}">
  </head>
  <body>
    <script nonce="${nonce}" src="${address(`${page}.js`)}"></script>
  </body>
</html>`;
}
