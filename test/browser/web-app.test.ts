import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createSite } from '../../examples/web-app/server.mjs';
import { inRepository } from '../../scripts/tools.mjs';
import { visit } from './site.js';

describe('the page of the example web application', () => {
  const { site, shop } = createSite();
  before(() => once(site.listen(0, '127.0.0.1'), 'listening'));
  after(() => site.close());

  it('previews a price that the server accepts, and shows why a formula is refused', async () => {
    const page = await visit(`http://127.0.0.1:${site.address().port}/`);
    const [order, owner] = ['order', 'owner'].map((name) => page.locator(`form[name=${name}]`));
    await order.getByText('$217.45').waitFor();
    await order.getByLabel('Mugs').fill('60');
    await order.getByLabel('Gift wrap').check();
    await order.getByText('$545.95').waitFor();
    await order.getByRole('button').click();
    await order.getByText('Order 1 is placed, for $545.95.').waitFor();
    assert.equal(shop.orders[0].price, '545.95');

    await owner.getByLabel('Formula', { exact: true }).fill('quantty * 8');
    await owner.getByRole('button').click();
    await owner.getByText(/Not saved\. .*Did you mean quantity/).waitFor();
    await page.screenshot({ path: inRepository('.vscode-test/web-app.png') });
  });
});
