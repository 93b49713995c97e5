import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createSite } from '../examples/web-app/server.mjs';

describe('the server of the example web application', () => {
  let site, shop;
  beforeEach(async () => {
    ({ site, shop } = createSite());
    await once(site.listen(0, '127.0.0.1'), 'listening');
  });
  afterEach(() => site.close());

  async function send(method, path, body) {
    const text = typeof body === 'string' ? body : JSON.stringify(body);
    const response = await fetch(`http://127.0.0.1:${site.address().port}${path}`, { method, body: text });
    return { status: response.status, ...(await response.json()) };
  }
  const order = (quantity, price) => send('POST', '/orders', { inputs: { quantity, gift_wrap: true }, price });
  const save = (formula) => send('PUT', '/formula', { formula });

  it('accepts an order at the right price', async () => {
    assert.deepEqual(await order(60, '545.95'), { status: 201, number: 1, price: '545.95' });
    assert.deepEqual(shop.orders, [{ inputs: { quantity: 60, gift_wrap: true }, price: '545.95' }]);
  });

  it('refuses a price that was tampered with', async () => {
    assert.deepEqual(await order(60, '545.94'), { status: 409, problems: ['The price of this order is 545.95.'] });
    assert.deepEqual(shop.orders, []);
  });

  it('refuses inputs that the form does not allow, even at the price that the formula gives', async () => {
    for (const [quantity, price] of [
      [0, '4.95'],
      [0.5, '9.58'],
      [501, '4007.8'],
      [null, '4.95'],
      ['many', '4.95'],
    ]) {
      const { status, problems } = await order(quantity, price);
      assert.equal(status, 422);
      assert.match(problems[0], /quantity/);
    }
    assert.equal((await send('POST', '/orders', { inputs: {}, price: '217.45' })).status, 400);
    assert.deepEqual(shop.orders, []);
  });

  it('prices with a saved formula, and no longer with the old one', async () => {
    assert.equal((await save('quantity * 0.1 + 0.2')).status, 200);
    assert.equal((await order(60, '545.95')).status, 409);
    assert.equal((await order(1, '0.3')).status, 201);
  });

  for (const [formula, problem] of [
    ['ROUND(quantity * 8, 2', /\(/],
    ['quantty * 8', /Did you mean quantity/],
    ['"free"', /must be a number/],
    ['-quantity', /0 or more/],
    ['SUM(MAP(RANGE(1, 500000), FUNCTION(x: x)))', /limit/],
  ]) {
    it(`refuses the formula ${formula}, and keeps the old one`, async () => {
      const { status, problems } = await save(formula);
      assert.equal(status, 422);
      assert.match(problems[0], problem);
      assert.equal((await order(60, '545.95')).status, 201);
    });
  }

  it('refuses what is no order at all', async () => {
    const statuses = [];
    for (const body of ['{', 'null', '7', ' '.repeat(20_001)])
      statuses.push((await send('POST', '/orders', body)).status);
    assert.deepEqual(statuses, [400, 400, 400, 413]);
  });
});
