/** Texts that fit a regular expression. The only file that imports regexpp. */
import { RegExpParser, type AST } from '@eslint-community/regexpp';

const MOST_EXAMPLES = 12;
const MOST_REPEATS = 50;
/** In the order in which they read best. */
const CHARACTERS = 'A1aB2b0CDEFGHIJKLMNOPQRSTUVWXYZ3456789cdefghijklmnopqrstuvwxyz-_.@ +/,:;#!';

/** Some character of a class or a set, told by trying them. */
function memberOf({ raw }: AST.Node): string | undefined {
  const expression = new RegExp(`^${raw}$`, raw.includes('\\p{') ? 'u' : '');
  return [...CHARACTERS, ...raw].find((character) => expression.test(character));
}

function examplesOfPart(node: AST.Node): string[] {
  switch (node.type) {
    case 'Pattern':
    case 'Group':
    case 'CapturingGroup':
      return node.alternatives.flatMap(examplesOfPart).slice(0, MOST_EXAMPLES);
    case 'Alternative': {
      const parts = node.elements.map(examplesOfPart);
      const count = Math.max(1, ...parts.map(({ length }) => length));
      return Array.from({ length: count }, (_, index) => parts.map((part) => part[index % part.length] ?? '').join(''));
    }
    case 'Quantifier': {
      const counts = new Set([Math.max(node.min, Math.min(1, node.max)), node.min]);
      const texts = examplesOfPart(node.element);
      return [...counts].flatMap((count) =>
        texts.map((text) => text.repeat(Math.min(count, MOST_REPEATS)).slice(0, 500)),
      );
    }
    case 'Character':
      return [String.fromCodePoint(node.value)];
    case 'CharacterClass':
    case 'CharacterSet':
      return [memberOf(node) ?? ''];
    default:
      return [''];
  }
}

/** They are likely to fit, which only the evaluator can tell for sure. There are none for a faulty pattern. */
export function examplesOf(pattern: string): string[] {
  try {
    return examplesOfPart(new RegExpParser().parsePattern(pattern.replace(/^\(\?[a-z]+\)/, '')));
  } catch (thrown) {
    if (thrown instanceof SyntaxError || thrown instanceof RangeError) return [];
    throw thrown;
  }
}
