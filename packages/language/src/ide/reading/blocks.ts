import { printable } from '../../values/display.js';

/** One paragraph of a hover, for editors that show Markdown and for those that do not. */
export interface Block {
  readonly markdown: string;
  readonly plaintext: string;
}

/** Text that stays exactly as it is. Whatever a user wrote goes through here, so it never becomes markup or a link. */
export function verbatim(text: string, language = 'text'): Block {
  const plaintext = text
    .split(/\r\n?|\n/)
    .map(printable)
    .join('\n');
  const longest = (plaintext.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return { markdown: `${fence}${language}\n${plaintext}\n${fence}`, plaintext };
}

const escaped = (text: string): string => text.replace(/[\\`*_[\]<>&~|]/g, '\\$&');

/** Our own words, with a lead-in in bold. */
export function prose(text: string, leadIn?: string): Block {
  if (leadIn === undefined) return { markdown: escaped(text), plaintext: text };
  return { markdown: `**${leadIn}** ${escaped(text)}`, plaintext: `${leadIn} ${text}` };
}

/** Our own terms and what they mean. */
export function glossary(entries: readonly (readonly [string, string])[]): Block {
  return {
    markdown: entries.map(([term, meaning]) => `- \`${term}\`: ${escaped(meaning)}`).join('\n'),
    plaintext: entries.map(([term, meaning]) => `${term}: ${meaning}`).join('\n'),
  };
}

/** Those that there are. */
export function present(blocks: readonly (Block | undefined)[]): Block[] {
  return blocks.filter((block) => block !== undefined);
}
