import fc from 'fast-check';
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { compile } from '../../packages/language/src/index.js';
import { itEvaluates } from './formula-cases.js';

describe('text functions', () => {
  describe('count in code points', () => {
    itEvaluates(
      `
      LEN("a😀b") → 3
      RIGHT("a😀😀", 1) → "😀"
      MID("😀a😀b", 2, 2) → "a😀"
      REPLACE("😀a😀b", 3, 1, "-") → "😀a-b"
      SEARCH("a?B", "😀😀A😀b") → 3
      SEARCH("b", "İİb") → 3
      SPLIT("a😀", "") → ["a", "😀"]
      CODE("😀") → 128512
      CHAR(128512) → "😀"
      CHAR(55357) → #VALUE! CHAR: code must be
      LEN(half & "a") → 2
      CONTAINS("😀", half) → false
      SUBSTITUTE("😀", half, "x") → "😀"
      URLENCODE(half) → "%EF%BF%BD"
      B64ENCODE(half) → "77+9"
      JSONPARSE(TOJSON(half)) → half
      RIGHT(URLENCODE(REPT("a", 65535) & "😀"), 13) → "a%F0%9F%98%80"
      `,
      { half: '\ud83d' },
    );
  });

  describe('search and replace', () => {
    itEvaluates(String.raw`
      SUBSTITUTE("aaaa", "aa", "$&") → "$&$&"
      SUBSTITUTE("aaaa", "aa", "b", 2) → "aab"
      SPLIT(",a,,", ",") → ["", "a", "", ""]
      SEARCH("b*d", "abcbd") → 2
      SEARCH("*d", "abcd", 2) → 2
      SEARCH("~*", "2*3") → 2
      SEARCH("~~?", "a~b") → 2
      SEARCH("c?", "abc") → #VALUE! SEARCH: part
      SEARCH("", "abc", 2) → 2
      SEARCH("οδός", "ΟΔΌΣ 5") → 1
      TEXTAFTER("a-b/c-d", ["-", "/"], 2) → "c-d"
      TEXTBEFORE("a-b/c-d", ["-", "/"], -2) → "a-b"
      TEXTBEFORE("10X20", "x", 1, true) → "10"
      TEXTBEFORE("a-b", "-", 2, false, true) → "a-b"
      TEXTAFTER("a-b", "-", -2, false, true) → "a-b"
      TEXTAFTER("a-b", "-", 3, false, true) → #N/A
      TEXTAFTER("a-b", "") → "a-b"
      TEXTAFTER("a-b", "", -1) → ""
      TEXTAFTER("a-b", "-", 0) → #VALUE! TEXTAFTER: nth
      REGEXMATCH("a" & CHAR(10) & "b", "^b$", "gm") → true
      REGEXMATCH("a" & CHAR(10) & "b", "a.b") → false
      REGEXMATCH("é", "^\u00e9$") → true
      REGEXMATCH("ab", "a(?=b)") → #VALUE! REGEXMATCH: pattern cannot be read as a regular expression: look-ahead
      REGEXMATCH("a", "a", "x") → #VALUE! REGEXMATCH: flags
    `);
  });

  describe('read and write values', () => {
    itEvaluates(`
      PROPER("élan o'NEIL 2nd") → "Élan O'Neil 2Nd"
      PROPER(REPT("A", 2000)) → "A" & REPT("a", 1999)
      CONCATENATE(2.50, true, DATE(2026, 1, 2), [["x"]]) → "2.5TRUE2026-01-02x"
      CONCAT(FUNCTION(1)) → #VALUE! CONCAT: text must be
      LEFT("abc", -1) → #VALUE! LEFT: count must be 0 or more, but it is the number -1.
      VALUE(" -$1,234,567.50 ") → -1234567.5
      VALUE("(12)") → -12
      VALUE("12 €") → 12
      VALUE("6:00") → 0.25
      VALUE("2026-03-09") → 46090
      VALUE("0,500") → #VALUE!
      VALUE("1.234,50") → #VALUE!
      VALUE("-$-5") → #VALUE!
      VALUE("$") → #VALUE!
      VALUE(true) → #VALUE! VALUE: text must be
      TEXT(2/3, "0.00000000000000000000") → "0.66666666666666666667"
      FIXED(12345678901234567890.125) → "12,345,678,901,234,567,890.13"
      FIXED(-0.001) → "0.00"
      FIXED(1, 128) → #VALUE! FIXED: decimals
      DOLLAR(-1250, -2) → "($1,300)"
      TOJSON(JSONPARSE('{"__proto__": [0.10000000000000000001, null], "b": 1e2}')) → '{"__proto__":[0.10000000000000000001,null],"b":100}'
      JSONPARSE("[1,]") → #VALUE! JSONPARSE: text must be JSON
      JSONPARSE("1 // one") → #VALUE!
      JSONPARSE("1 2") → #VALUE!
      JSONPARSE("") → #VALUE!
      JSONPARSE("1e999") → #NUM!
      TOJSON([FUNCTION(1)]) → #VALUE! TOJSON: value
      B64DECODE("/w==") → #VALUE! B64DECODE: text
    `);
  });

  describe('keep to the limits', () => {
    itEvaluates(`
      LEFT("abc", 10^308) → "abc"
      MID("abc", 10^308, 10^308) → ""
      SUBSTITUTE("abc", "b", "", 10^308) → "abc"
      REPT("", 10^308) → ""
      REPT("ab", 10^308) → #LIMIT!
      SUBSTITUTE(REPT("a", 100000), "a", REPT("b", 100000)) → #LIMIT!
      TEXTJOIN(REPT("-", 1000000), false, SPLIT(REPT("a", 1000), "")) → #LIMIT!
      TEXT(REPT("a", 1000000), REPT("@", 200)) → #LIMIT!
      SPLIT(REPT("a", 1000001), "") → #LIMIT!
      JSONPARSE(REPT("[", 100000)) → #LIMIT!
      REGEXMATCH(REPT("a", 10000) & "!", "^(a+)+$") → false
      REGEXMATCH("a", "(" & REPT(".", 1000) & "){1000}") → #LIMIT!
      REGEXMATCH("a", REPT("a", 2001)) → #LIMIT! REGEXMATCH: pattern
    `);
  });

  it('agree with Node on any text', () => {
    const formula = compile(
      '[B64ENCODE(t), B64DECODE(B64ENCODE(t)), SHA1(t), SHA256(t), URLENCODE(t), TOJSON(t), MID(t, 2, 3), RIGHT(t, 2)]',
    );
    const hex = (algorithm, text) => createHash(algorithm).update(text).digest('hex');
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (t) => {
        assert.deepEqual(formula.evaluate({ t }), [
          Buffer.from(t).toString('base64'),
          t,
          hex('sha1', t),
          hex('sha256', t),
          encodeURIComponent(t),
          JSON.stringify(t),
          [...t].slice(1, 4).join(''),
          [...t].slice(-2).join(''),
        ]);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('find wildcards where a regular expression does', () => {
    const formula = compile('IF(ISERROR(SEARCH(part, t)), 0, SEARCH(part, t)) & ""');
    const made = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 6 });
    fc.assert(
      fc.property(made('ab😀?*'), made('aAb😀'), (part, t) => {
        const found = t.search(new RegExp(part.replaceAll('?', '.').replaceAll('*', '.*'), 'iu'));
        assert.equal(formula.evaluate({ part, t }), String(found < 0 ? 0 : [...t.slice(0, found)].length + 1));
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
