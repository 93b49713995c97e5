import type { Builtin, Status } from '../../functions/define.js';
import { listParameters, signature } from '../../functions/signature.js';
import { glossary, prose, verbatim, type Block } from './blocks.js';

const STATUS_NOTES: Record<Status, string | undefined> = {
  documented: undefined,
  believed: "The vendor's guide does not describe this function, so try it on the platform.",
  extended: 'The platform may lack this spreadsheet function.',
  unsourced: 'No source that we have names this function, so check its name on the platform.',
};

/** How it differs from spreadsheets comes first, as that is where people go wrong. */
export function introduction({ differs, summary }: Builtin): Block[] {
  return differs ? [prose(differs, 'Differs from spreadsheets:'), prose(summary)] : [prose(summary)];
}

export function functionDocs(builtin: Builtin, language: string): Block[] {
  const [first, ...rest] = introduction(builtin) as [Block, ...Block[]];
  const heading = verbatim(signature(builtin), language);
  const remarks = [builtin.notes, STATUS_NOTES[builtin.status]].filter(Boolean).join(' ');
  return [
    ...(builtin.differs ? [first, heading] : [heading, first]),
    ...rest,
    glossary(listParameters(builtin).map(({ name, description }) => [name, description])),
    verbatim(builtin.examples.map(([formula, result]) => `${formula}  // ${result}`).join('\n'), language),
    prose(remarks),
  ];
}
