/** A small calculator that works, to start a new one from: file name → text. */
export const STARTER: Readonly<Record<string, string>> = {
  'calculator.json': `{
  // What a visitor fills in. Each "value" is the sample that previews use.
  "inputs": {
    "quantity": { "type": "number", "label": "Quantity", "value": 25, "min": 1, "max": 1000, "step": 1 },
    "product": {
      "type": "choice",
      "label": "Product",
      "options": [
        { "label": "Mug", "value": 8.5 },
        { "label": "T-shirt", "value": 14 }
      ]
    },
    "express": { "type": "checkbox", "label": "Express delivery", "value": false }
  },
  // Each name.formula in this folder is a result, which the other formulas can use by its name.
  "outputs": {
    "total": { "label": "Total", "format": "$#,##0.00", "min": 0, "risesWith": ["quantity"] }
  },
  // Orders whose price you know. They fail when a change to a formula alters it.
  "scenarios": [
    { "name": "one mug", "inputs": { "quantity": 1, "product": "Mug" }, "expect": { "total": 13.45 } },
    {
      "name": "shirts for a team, by express",
      "inputs": { "quantity": 60, "product": "T-shirt", "express": true },
      "expect": { "subtotal": 826, "total": 841 }
    }
  ]
}
`,
  'subtotal.formula': `// Each piece above the first 50 is 10% off.
discounted := MAX(quantity - 50, 0)
quantity * product - discounted * product * 0.1
`,
  'total.formula': `delivery := IF(express, 15, 4.95)
ROUND(subtotal + delivery, 2)
`,
};

/** The file to show first. */
export const STARTER_MAIN = 'total.formula';
