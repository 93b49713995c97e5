// What the server accepts. Nothing that a page sends is trusted, as anyone can send the same by hand.
import { quote } from './pricing.mjs';

const refused = (status, ...problems) => ({ status, body: { problems } });
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

export function createShop({ settings, formula: firstFormula }) {
  let calculator = { settings, formula: firstFormula };
  const needed = Object.keys(JSON.parse(settings).inputs);
  const orders = [];

  return {
    orders,

    calculator: () => ({ status: 200, body: calculator }),

    // A real shop lets only its owner do this.
    saveFormula({ formula }) {
      if (typeof formula !== 'string') return refused(400, 'Send the formula as text.');
      const { problems } = quote({ settings, formula });
      if (problems) return refused(422, ...problems);
      calculator = { settings, formula };
      return { status: 200, body: calculator };
    },

    placeOrder({ inputs, price: offered }) {
      // An input that is left out would be priced at its sample.
      if (!isObject(inputs) || needed.some((name) => !Object.hasOwn(inputs, name)))
        return refused(400, `An order needs ${needed.join(' and ')}.`);
      const { price, problems } = quote(calculator, inputs);
      if (problems) return refused(422, ...problems);
      if (offered !== price) return refused(409, `The price of this order is ${price}.`);
      orders.push({ inputs, price });
      return { status: 201, body: { number: orders.length, price } };
    },
  };
}
