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

export function idleTime(): Result[] {
  const hour = (step: string): (() => number) =>
    replication('scenarios/papers/dealer-market.mkt', 500, ['length=1 h', `step=${step}`]);
  const [coarse, fine] = inRounds([hour('100 ms'), hour('1 ms')], 3);
  const figures = `${(1000 * fine).toFixed(2)} ms against ${(1000 * coarse).toFixed(2)} ms`;
  return [
    {
      what: 'an hour of the dealer market at a step of 1 ms, over one of 100 ms',
      figures,
      value: fine / coarse,
      atMost: 2,
    },
  ];
}

/** The same number of orders in all, at levels of different depth. */
export function allocation(): Result[] {
  const level = (orders: number, rule: string): (() => number) =>
    replication('scenarios/papers/pro-rata.mkt', 1, [
      `n=${orders}`,
      'tail=0.3',
      `length=${2e6 / orders}`,
      'warmup=0',
      'sellers.offer=truthful',
      'sellers.wanted=uniform(1, 2000)',
      `main.allocation=${rule}`,
    ]);
  const [small, large] = inRounds([level(100, 'liffe_pro_rata'), level(10_000, 'liffe_pro_rata')], 3);
  return [
    {
      what: 'time for each order allocated among 10,000, over that among 100 (n log n gives 2)',
      figures: `${ms(large)} against ${ms(small)}`,
      value: large / small,
      atMost: 2,
    },
  ];
}
