/** The page for a client, as one file. */

const MOST_PAGE_BYTES = 2_000_000;

export const WHAT_A_PAGE_HOLDS =
  'It holds your formulas and tables, with any coupon codes, and whoever gets it can read them.';

/** The names of the built files that go into a page. */
export const pageFiles = (form: boolean): { script: string; styles: string } =>
  form ? { script: 'report.js', styles: 'report.css' } : { script: 'report-plain.js', styles: 'report-plain.css' };

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

/** A user's text gets into it only as JSON without a `<`, and the script puts it on the page as text. */
export function reportPage(report: object, script: string, styles: string): string | { reason: string } {
  const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Prices</title>
<link rel="icon" href="data:,">
<style>${styles}</style>
</head>
<body>
<noscript>This page needs JavaScript. Open it in a web browser.</noscript>
<script type="application/json" id="report">${JSON.stringify(report).replaceAll('<', '\\u003c')}</script>
<script>${script.replaceAll('<!--', '\\x3C!--')}</script>
</body>
</html>
`;
  return new TextEncoder().encode(page).length < MOST_PAGE_BYTES
    ? page
    : { reason: 'With its tables, the page would be past the limit of 2 MB. One without the form leaves them out.' };
}
