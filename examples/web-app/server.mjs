// Serves the page and the shop: node examples/web-app/server.mjs [PORT]
import { readFileSync, realpathSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { createShop } from './shop.mjs';

const MOST_BYTES = 20_000;
const read = (file) => readFileSync(new URL(file, import.meta.url), 'utf8');

export function createSite() {
  const shop = createShop({ settings: read('calculator/calculator.json'), formula: read('calculator/price.formula') });
  const files = new Map([
    ['/', ['text/html', read('index.html')]],
    ['/page.mjs', ['text/javascript', read('page.mjs')]],
    ['/pricing.mjs', ['text/javascript', read('pricing.mjs')]],
    ['/formulascript.js', ['text/javascript', readFileSync(createRequire(import.meta.url).resolve('formulascript'))]],
  ]);
  const actions = new Map([
    ['PUT /formula', shop.saveFormula],
    ['POST /orders', shop.placeOrder],
  ]);

  async function answer(request) {
    const route = `${request.method} ${request.url}`;
    if (route === 'GET /calculator') return shop.calculator();
    const refused = (status, problem) => ({ status, body: { problems: [problem] } });
    if (!actions.has(route)) return refused(404, 'There is no such page.');
    if (!(Number(request.headers['content-length']) <= MOST_BYTES))
      return refused(413, `Send at most ${MOST_BYTES} bytes.`);
    const sent = await json(request).catch(() => undefined);
    return sent ? actions.get(route)(sent) : refused(400, 'Send JSON.');
  }

  const site = createServer(async (request, response) => {
    const [type, text] = files.get(request.url) ?? [];
    if (type) return response.writeHead(200, { 'Content-Type': `${type}; charset=utf-8` }).end(text);
    const { status, body } = await answer(request);
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
  });
  return { site, shop };
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const { site } = createSite();
  site.listen(Number(process.argv[2] ?? 8080), '127.0.0.1', () =>
    console.log(`http://127.0.0.1:${site.address().port}/`),
  );
}
