import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { orders } from '../../../src/engine/book/orders.js';
import { Clock } from '../../../src/engine/clock/clock.js';
import { Wheel } from '../../../src/engine/clock/wheel.js';

test('timers fire at their steps, near or far, and no idle step is visited', () => {
  const delay = fc.oneof(
    fc.integer({ min: 1, max: 40 }),
    fc.integer({ min: 32_760, max: 32_775 }),
    fc.integer({ min: 1, max: 70_000 }),
    fc.integer({ min: 1, max: 2e9 }),
  );
  const property = fc.property(
    fc.array(fc.array(delay, { minLength: 1, maxLength: 8 }), { minLength: 1, maxLength: 30 }),
    (chains) => {
      orders.clear();
      const clock = new Clock(1e12, 0);
      const wheel = new Wheel(clock);
      const fired = chains.map(() => []);
      chains.forEach((chain, owner) => wheel.set(orders.create(owner, 0, 0, 0, 0, 0), chain[0]));
      while ((clock.step = wheel.nextDue(1e12)) < 1e12) {
        let record = wheel.takeDue();
        assert.ok(record, 'an idle step was visited');
        for (let rest; record !== 0; record = rest) {
          const owner = orders.owner(record);
          rest = orders.popTimer(record);
          if (fired[owner].push(clock.step) < chains[owner].length)
            wheel.set(record, chains[owner][fired[owner].length]);
        }
      }
      assert.equal(
        fired,
        chains.map((chain) => chain.map((_, at) => chain.slice(0, at + 1).reduce((a, b) => a + b))),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.run();
