import type { Rule } from './rule.js';
import { namingMain } from './writing.js';

export const joinedLine: Rule = {
  code: 'joined-line',
  severity: 'warning',
  explanation:
    'A line that starts with `(`, `+` or `-` can also go on with the line above, and the platform is believed to read it so.',
  example: 'net := 100\n(net + 5) * 2',
  slip(slip, place) {
    const { main, broken } = place.analysis.syntax;
    if (!main || broken) return;
    const { name, edits } = namingMain(place.analysis, main);
    const message = `The platform may join this line to the one above, as it starts with ${place.text(slip)}. Give it a name, and end with that name.`;
    place.report(slip, message, [{ title: `Name it ${name}`, edits, safe: true }]);
  },
};
