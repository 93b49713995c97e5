// The files that the benchmark edits: a price list as a formula, and as JSON with as many lines.

export const SETTINGS = JSON.stringify({
  inputs: {
    QA: { type: 'number', label: 'Quantity', value: 12 },
    QB: { type: 'number', label: 'Unit price', value: 19.95 },
    QC: { type: 'checkbox', label: 'Express', value: true },
  },
});

/** Ten lines. Each product uses the margin at the top, and adds to the total of the product above it. */
function product(n) {
  const surcharge = [
    `QC > 0 ? net_${n} * ${(n % 9) + 1}% : 0`,
    `SUM(MAP([1, 2, ${n % 7}], FUNCTION(extra: extra * margin)))`,
    `VLOOKUP(size_${n}, [["S", 4], ["L", ${(n % 5) + 5}]], 1)`,
    `withTax(${n % 13}.5) + CEILING(count_${n} / 10)`,
  ][n % 4];
  return [
    `// Product ${n}`,
    `count_${n} := QA + ${n % 17}`,
    `price_${n} := ROUND((QB + ${n % 89}.25) * margin, 2)`,
    `size_${n} := IF(count_${n} > 20, "L", "S")`,
    `discount_${n} := IF(size_${n} = "L", 0.1, IF(count_${n} >= 15, 0.05, 0))`,
    `net_${n} := count_${n} * price_${n} * (1 - discount_${n})`,
    `surcharge_${n} := ${surcharge}`,
    `each_${n} := ROUND((net_${n} + surcharge_${n}) / count_${n}, 2)`,
    `total_${n} := total_${n - 1} + MAX(each_${n} * count_${n}, 25)`,
    '',
  ];
}

const HEAD = [
  '// Prices of the whole range',
  'margin := 1.250',
  '',
  'tax := 21%',
  'withTax := FUNCTION(amount: ROUND(amount * (1 + tax), 2))',
  'handling := 4.95',
  'total_0 := handling',
  '',
];

const products = (lines) => Array.from({ length: lines / 10 - 1 }, (_, index) => index + 1);

/** The last lines make one warning, so that a server which stops early is found out. */
export function formulaOf(lines) {
  const numbers = products(lines);
  return [...HEAD, ...numbers.flatMap(product), 'spare := 1', `withTax(total_${numbers.length})`].join('\n');
}

export function jsonOf(lines) {
  const head = [
    '{',
    '"margin": 1.250,',
    '',
    '"tax": 0.21,',
    '"currency": "EUR",',
    '"handling": 4.95,',
    '"spare": 0,',
    '',
  ];
  const entry = (n) => [
    `"product_${n}": {`,
    `  "count": ${n % 17},`,
    `  "price": { "base": ${n % 89}.25, "decimals": 2 },`,
    `  "sizes": ["L", "S"],`,
    `  "discounts": [{ "size": "L", "rate": 0.1 }, { "from": 15, "rate": 0.05 }],`,
    `  "label": "Product number ${n} of the whole range",`,
    `  "surcharge": { "express": true, "rate": ${(n % 9) + 1} },`,
    `  "minimum": 25`,
    '},',
    '',
  ];
  return [...head, ...products(lines).flatMap(entry), '"spare": 1', '}'].join('\n');
}

/** Changes the margin, on which nearly every value depends. */
export const newMargin = (round) => ({ line: 1, character: 12, length: 3, text: String(251 + (round % 700)) });

/** Types a line near the top a key at a time, most of which leave it unfinished, and then deletes it. */
export function keystroke(round) {
  const typed = 'fee := MAX(QA * 0.5, 2)';
  const character = round % (typed.length + 1);
  return character < typed.length
    ? { line: 2, character, length: 0, text: typed[character] }
    : { line: 2, character: 0, length: typed.length, text: '' };
}

/** Takes the bracket off the end of a line in the middle of a file, and puts it back, in turn. */
export function breakingAndMending(text, bracket) {
  const lines = text.split('\n');
  const line = lines.findIndex((each, index) => index >= lines.length / 2 && each.includes(bracket));
  const character = lines[line].lastIndexOf(bracket);
  return (round) =>
    round % 2 === 0 ? { line, character, length: 1, text: '' } : { line, character, length: 0, text: bracket };
}
