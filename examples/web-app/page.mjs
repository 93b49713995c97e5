// The page previews a price at every keystroke, without asking the server.
import { quote } from './pricing.mjs';

const { order, owner } = document.forms;
let calculator = await (await fetch('/calculator')).json();

const inputs = () => ({ quantity: order.quantity.value, gift_wrap: order.gift_wrap.checked });
const inWords = ({ price, problems }) =>
  problems?.join(' ') ?? `$${price.replace(/^\d+$/, '$&.00').replace(/\.\d$/, '$&0')}`;

function preview() {
  order.price.value = inWords(quote(calculator, inputs()));
  owner.price.value = inWords(quote({ ...calculator, formula: owner.formula.value }, inputs()));
}

async function send(method, address, body) {
  try {
    return await (await fetch(address, { method, body: JSON.stringify(body) })).json();
  } catch {
    return { problems: ['The shop does not answer.'] };
  }
}

order.onsubmit = async (event) => {
  event.preventDefault();
  const placed = await send('POST', '/orders', { inputs: inputs(), price: quote(calculator, inputs()).price });
  order.answer.value = placed.problems?.join(' ') ?? `Order ${placed.number} is placed, for ${inWords(placed)}.`;
};

owner.onsubmit = async (event) => {
  event.preventDefault();
  const saved = await send('PUT', '/formula', { formula: owner.formula.value });
  owner.answer.value = saved.problems ? `Not saved. ${saved.problems.join(' ')}` : 'Saved.';
  if (!saved.problems) calculator = saved;
  preview();
};

owner.formula.value = calculator.formula;
document.addEventListener('input', preview);
preview();
