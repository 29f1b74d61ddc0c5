import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { format } from '../../src/language/format/format.js';
import { cleanText } from '../../src/language/source/text.js';
import { checkPlan } from '../../src/plan/stored/stored-plan.js';
import { diagnosticsText } from '../../src/report/diagnostics.js';
import { dice, EFFORT, mutate, SHIPPED } from '../support/mutations.js';
import { compiled } from '../support/scenarios.js';

/** The papers' sweeps would spend the time on hundreds of cases that are alike, and so would the proposals' one market. */
const SEEDS = SHIPPED.filter(({ file, text }) => !text.includes('us-exchanges') || file.includes('rebate-ban')).map(
  ({ file, text }) => ({
    file,
    text: text.replace(/^(sweep \{[^]*?^\}|expect.*)$/gm, (item) => (file.includes('papers') ? '' : item)),
  }),
);

test('a mutated scenario gives a valid plan or an error with a place, and never a crash', () => {
  const outcomes = { planned: 0, refused: 0 };
  for (let seed = 0; seed < 400 * EFFORT; seed++) {
    const roll = dice(seed);
    const { file, text: clean } = roll.pick(SEEDS);
    const text = mutate(clean, roll);
    try {
      const { plan, diagnostics } = compiled(text, { file, read: readFileSync, set: [] });
      if (plan) checkPlan(JSON.parse(JSON.stringify(plan)));
      else assert.ok(diagnostics.some(({ severity, line, column }) => severity === 'error' && line > 0 && column > 0));
      assert.not.match(diagnosticsText(diagnostics), /\bundefined\b|\[object|NaN/);
      const formatted = format(cleanText(text));
      if (plan) assert.is(format(formatted), formatted);
      outcomes[plan ? 'planned' : 'refused']++;
    } catch (error) {
      throw new Error(`seed ${seed}, ${file}: ${error.stack}\n${text}`, { cause: error });
    }
  }
  assert.ok(outcomes.planned > 10 && outcomes.refused > 100, JSON.stringify(outcomes));
});

test.run();
