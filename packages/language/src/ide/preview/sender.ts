import { EMPTY_VIEW, type Update, type View } from './view.js';

/** Gives a function that takes parts of the view, and sends on what differs from what the panel has. */
export function changesOnly(send: (update: Update) => void): (parts: Partial<View>) => void {
  const sent = new Map<string, string>(Object.entries(EMPTY_VIEW).map(([name, part]) => [name, JSON.stringify(part)]));
  const sentEntries = { boxes: new Map<string, string>(), steps: new Map<string, string>() };
  let fresh = true;

  return (parts) => {
    const changes: [string, unknown][] = [];
    for (const [name, part] of Object.entries(parts)) {
      if (name === 'boxes' || name === 'steps') {
        const entries = changedEntries(sentEntries[name], part as Record<string, unknown>);
        if (entries.length > 0) changes.push([name, Object.fromEntries(entries)]);
      } else if (differs(sent, name, part)) {
        changes.push([name, part]);
      }
    }
    if (fresh || changes.length > 0) send({ ...(fresh && { fresh }), ...Object.fromEntries(changes) });
    fresh = false;
  };
}

function differs(sent: Map<string, string>, key: string, value: unknown): boolean {
  const [before, now] = [sent.get(key), JSON.stringify(value)];
  sent.set(key, now);
  return now !== before;
}

function changedEntries(sent: Map<string, string>, entries: Record<string, unknown>): [string, unknown][] {
  const gone = [...sent.keys()].filter((key) => !Object.hasOwn(entries, key));
  for (const key of gone) sent.delete(key);
  const changed = Object.entries(entries).filter(([key, value]) => differs(sent, key, value));
  return [...changed, ...gone.map((key): [string, null] => [key, null])];
}
