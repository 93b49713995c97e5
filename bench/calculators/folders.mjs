// Calculators on the disk, and seeded ways in which visitors fill in their forms.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { series } from '../tools/series.mjs';

// The project's own copy, as calculator.json may have comments.
const { parse } = createRequire(new URL('../../packages/language/package.json', import.meta.url))('jsonc-parser');

const DAY_MS = 86_400_000;
const TEXTS = ['', ' spring10 ', 'DE123456789', 'fr12345678901', 'Ada Lovelace'];

/** Each calculator in a folder of them: its name, its files, and `count` visits, each the arguments of `evaluate`. */
export function calculatorsIn(folder, count, seed = 3) {
  const names = readdirSync(folder).filter((name) => existsSync(join(folder, name, 'calculator.json')));
  return names.map((name) => {
    const entries = readdirSync(join(folder, name), { withFileTypes: true }).filter((entry) => entry.isFile());
    const files = Object.fromEntries(
      entries.map((entry) => [entry.name, readFileSync(join(folder, name, entry.name), 'utf8')]),
    );
    const [settings, next] = [parse(files['calculator.json']), series(seed)];
    return { name, files, visits: Array.from({ length: count }, () => visit(settings, files, next)) };
  });
}

function visit({ inputs = {}, subtables = {} }, files, next) {
  const hasFormula = (name) => `${name}.ragic` in files;
  const filledIn = (declarations) => {
    const days = next(1000);
    const asked = Object.entries(declarations).filter(([name]) => !hasFormula(name));
    return Object.fromEntries(asked.map(([name, input], place) => [name, entered(input, next, days, place)]));
  };
  const rows = Object.entries(subtables).map(([name, { columns }]) => [
    name,
    Array.from({ length: 1 + next(6) }, () => filledIn(columns)),
  ]);
  return [filledIn(inputs), rows.length > 0 ? { rows: Object.fromEntries(rows) } : undefined];
}

/** The dates of one visit lie near each other and mostly in order, as those of a booking do. */
function entered({ type, value, min, max, step, options = [] }, next, thousandths, place) {
  const labels = options.map((option) => option.label ?? option);
  switch (type) {
    case 'number': {
      const [low, high, unit] = [min ?? 0, max ?? 2 * (value || 50), step ?? 1];
      return Number((low + unit * next(Math.floor((high - low) / unit) + 1)).toFixed(6));
    }
    case 'date':
    case 'datetime': {
      const first = Date.parse((min ?? value ?? '2027-01-01').slice(0, 10));
      const day = Math.floor(thousandths * 0.33) + next(1 + 20 * Math.min(place, 1));
      return new Date(first + day * DAY_MS).toISOString().slice(0, 10);
    }
    case 'time':
      return `${String(next(24)).padStart(2, '0')}:${['00', '15', '30', '45'][next(4)]}`;
    case 'boolean':
    case 'checkbox':
      return next(2) === 1;
    case 'choice':
      return labels[next(labels.length)];
    case 'multi-choice':
      return labels.filter(() => next(2) === 1);
    case 'order-list':
      return Object.fromEntries(labels.map((label) => [label, next(5)]));
    default:
      return TEXTS[next(TEXTS.length)];
  }
}
