/** The speed of the other models. */
import { cBaseline, inRounds, ms, replication, usageOfRun, type Result } from './measure.js';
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

const JPX = 'scenarios/examples/batch-auctions.mkt';

export function auctions(): Result[] {
  const [c, short, long] = inRounds(
    [cBaseline, replication(JPX, 3), replication(JPX, 3, ['main.matching.every=1000'])],
    3,
  );
  const [one, ten] = [1e6, 1e7].map(
    (length) => usageOfRun(JPX, '--jobs', '1', '--replications', '1', '--set', `length=${length}`).megabytes,
  );
  return [
    {
      what: 'batch-auction replication (a million steps) over the C baseline',
      figures: `${ms(short)} against ${ms(c)}`,
      value: short / c,
      atMost: 8,
    },
    {
      what: 'an interval of 1,000 over an interval of 1',
      figures: `${ms(long)} against ${ms(short)}`,
      value: long / short,
      atMost: 2,
    },
    {
      what: 'peak memory at ten million steps over one million',
      figures: `${ten.toFixed(0)} against ${one.toFixed(0)} MB`,
      value: ten / one,
    },
  ];
}
