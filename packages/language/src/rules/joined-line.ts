import { lineBreakOf } from '../syntax/lines.js';
import { inFile } from '../syntax/syntax.js';
import type { Rule } from './rule.js';

export const joinedLine: Rule = {
  code: 'joined-line',
  severity: 'warning',
  explanation:
    'A line that starts with `(`, `+` or `-` can also go on with the line above, and the platform is believed to read it so.',
  example: 'net := 100\n(net + 5) * 2',
  slip(slip, place) {
    const { results, outsideNames, syntax } = place.analysis;
    if (!syntax.main || syntax.broken) return;
    let name = 'result';
    for (let number = 2; results.has(name) || outsideNames.has(name); number++) name = `result_${number}`;
    const { start, end } = inFile(syntax.main);
    const lineEnd = end + syntax.text.slice(end).search(/[\r\n]|$/);
    const edits = [
      { start, end: start, text: `${name} := ` },
      { start: lineEnd, end: lineEnd, text: lineBreakOf(syntax.text) + name },
    ];
    const message = `The platform may join this line to the one above, as it starts with ${place.text(slip)}. Give it a name, and end with that name.`;
    place.report(slip, message, [{ title: `Name it ${name}`, edits, safe: true }]);
  },
};
