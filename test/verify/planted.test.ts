import assert from 'node:assert/strict';
import { assertShown, verified } from './calculators.js';
import { FAULTY } from './faulty.js';
import { SOUND } from './sound.js';

describe('verify, by reasoning alone', () => {
  for (const [code, name, calculator, expected = {}] of FAULTY) {
    it(`finds ${code}: ${name}`, () => {
      const { findings, verdicts } = verified(calculator, { enumerate: false });
      assert.deepEqual(
        findings.map((finding) => finding.code),
        [code],
      );
      assert.equal(verdicts[findings[0].formula], 'refuted');
      assertShown(calculator, findings[0]);
      for (const [input, text] of Object.entries(expected)) assert.equal(findings[0].inputs[input], text);
    });
  }

  for (const [name, calculator] of SOUND) {
    it(`proves ${name}`, () => {
      const { findings, verdicts } = verified(calculator, { enumerate: false });
      assert.deepEqual(findings, []);
      assert.deepEqual([...new Set(Object.values(verdicts))], ['proved']);
    });
  }
});
