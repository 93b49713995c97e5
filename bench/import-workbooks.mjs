// Workbooks of 10,000 formulas, with the values that Excel would have saved.
import { block, xlsx } from '../test/import/xlsx.mjs';

const rows = (count, make) => Array.from({ length: count }, (_, at) => make(at, at + 2));

function priceList() {
  let running = 0;
  const products = rows(200, (at) => [`P-${at}`, 4 + at]);
  const lines = rows(2000, (at, row) => {
    const [quantity, price] = [1 + (at % 30), 4 + (at % 200)];
    const [gross, discount] = [quantity * price, quantity >= 20 ? (quantity * price) / 4 : 0];
    running += gross - discount;
    return [
      `p-${at % 200}`,
      quantity,
      [`=VLOOKUP(A${row},Products!$A:$B,2,FALSE)`, price],
      [`=B${row}*C${row}`, gross],
      [`=IF(B${row}>=20,D${row}*$I$1,0)`, discount],
      [`=ROUND(D${row}-E${row},2)`, gross - discount],
      [`=N(G${row - 1})+F${row}`, running],
    ];
  });
  const headings = ['Code', 'Quantity', 'Price', 'Gross', 'Discount', 'Net', 'So far', 'Bulk discount', 0.25];
  return { Order: block('A1', [headings, ...lines]), Products: block('A1', [['Code', 'Price'], ...products]) };
}

/** No two are alike, so each becomes a line of its own. */
function chain() {
  let value = 1;
  const steps = rows(10_000, (at, row) => [`Step ${at}`, [`=ROUND(B${row - 1}+${at}*$B$1,2)`, (value += at)]]);
  return { Steps: block('A1', [['Start', 1], ...steps]) };
}

export const WORKBOOKS = {
  '2,000 rows of five filled columns': () => xlsx(priceList()),
  '10,000 different formulas in a chain': () => xlsx(chain()),
};
