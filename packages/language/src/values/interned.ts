const LONGEST = 100;

/**
 * The same text, as the one copy that the JavaScript engine keeps of each key of an object. Two such copies are compared
 * without being read, which counts for the names and labels that every evaluation looks up.
 */
export function interned(text: string): string {
  return text.length > LONGEST ? text : (Object.keys({ __proto__: null, [text]: true })[0] as string);
}
