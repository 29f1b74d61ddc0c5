import { cBaseline, inRounds, MKT, ms, replication, usageOf, usageOfRun, type Result } from './measure.js';

export const TICK_SIZE = 'scenarios/examples/tick-size.mkt';

export function speed(): Result[] {
  const [c, ours, deep, jumper] = inRounds([
    cBaseline,
    replication(TICK_SIZE, 20),
    replication(TICK_SIZE, 20, ['depth_levels=[1, 2, 6, 11]']),
    replication(TICK_SIZE, 20, ['jumpers.chance=10%']),
  ]);
  const against = (what: string, seconds: number): Result => ({
    what,
    figures: `${ms(seconds)} against ${ms(c)}`,
    value: seconds / c,
  });
  return [
    { ...against('tick-size replication over the C baseline', ours), atMost: 3 },
    against('the same with four depth levels measured', deep),
    against('the same with the busiest penny jumper', jumper),
  ];
}

export function memory(): Result[] {
  const [short, long] = [100_000, 1_000_000].map(
    (length) => usageOfRun(TICK_SIZE, '--jobs', '1', '--replications', '2', '--set', `length=${length}`).megabytes,
  );
  return [
    { what: 'peak memory of a single-job run', figures: '', value: short, unit: ' MB', atMost: 200 },
    {
      what: 'the same at ten times the length',
      figures: `${(long / short).toFixed(2)} times as much`,
      value: long,
      unit: ' MB',
      atMost: 200,
    },
  ];
}

export function startUp(): Result[] {
  const [bare, check] = inRounds(
    [() => usageOf(['-e', '']).seconds, () => usageOf([MKT, 'check', TICK_SIZE]).seconds],
    11,
  );
  return [
    {
      what: 'mkt check beyond bare Node',
      figures: `${ms(check)} against ${ms(bare)}`,
      value: check - bare,
      unit: ' s',
      atMost: 0.3,
    },
  ];
}
