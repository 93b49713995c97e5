const tables = new Map<string, Map<string, number[]>>();

/** A text in a legacy encoding, which the platform can only read. */
export function encoded(text: string, label: string): Buffer {
  if (!tables.has(label)) {
    const [decoder, table] = [new TextDecoder(label), new Map<string, number[]>()];
    for (let code = 0xffff; code >= 0; code = code === 0x8100 ? 0xff : code - 1) {
      const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
      table.set(decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode(), bytes);
    }
    tables.set(label, table);
  }
  const bytesOf = (character) => {
    const bytes = tables.get(label).get(character);
    if (!bytes) throw new Error(`${label} has no ${character}`);
    return bytes;
  };
  return Buffer.from([...text].flatMap(bytesOf));
}
