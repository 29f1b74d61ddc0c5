/** The speed of the other models. */
import { inRounds, ms, replication, type Result } from './measure.js';
import { TICK_SIZE } from './tick-size.js';

export function makerTaker(): Result[] {
  const [tick, ours] = inRounds([replication(TICK_SIZE, 10), replication('scenarios/examples/maker-taker.mkt', 10)], 3);
  return [
    {
      what: 'maker-taker replication over a tick-size one',
      figures: `${ms(ours)} against ${ms(tick)}`,
      value: ours / tick,
      atMost: 1,
    },
  ];
}
