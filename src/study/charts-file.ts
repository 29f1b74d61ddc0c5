/** `charts.json`: what the report's charts show beyond `results.json`, so that they can be drawn again with no new runs. */
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { Ajv } from 'ajv';
import type { Study } from '../analysis/results.js';
import { InvalidResults } from '../analysis/stored-results.js';
import { leadsOf } from '../plan/plan.js';
import { listOf, record, TEXT } from '../plan/stored/shapes.js';

export const CHARTS_FILE = 'charts.json';
export const CHARTS_SIGNATURE = /^\{"charts_of":/;

const [NUMBER, SERIES] = [{ type: 'number' }, listOf({ type: ['number', 'null'] })];
const COURSE = record({
  venue: TEXT,
  steps: listOf(NUMBER),
  price: SERIES,
  spread: SERIES,
  depth: SERIES,
  queue: SERIES,
  wait: SERIES,
});
const PRICES = record({
  steps: listOf(NUMBER, 1),
  price: listOf(NUMBER),
  lower: SERIES,
  upper: SERIES,
  halted: listOf(NUMBER),
  runs: NUMBER,
  quartiles: listOf(listOf(NUMBER), 5),
});
const SHAPE = record({ reach: NUMBER, runs: NUMBER, bids: listOf(NUMBER, 2), asks: listOf(NUMBER, 2) });

/** An earlier release may write other results into the folder, and leave this file behind. */
function stampOf({ results }: Study): string {
  const means = results.cases.map(({ metrics }) => Object.values(metrics).map(({ mean }) => mean));
  return bytesToHex(sha256(JSON.stringify([results.engine, means]))).slice(0, 16);
}

export function chartsJson(study: Study): string {
  const { others = [], ...first } = study.typical ?? {};
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(9)) : value;
  const runs = (study.typical ? [first, ...others] : []).map((run) => `\n${JSON.stringify(run, rounded)}`);
  return `{"charts_of":"${stampOf(study)}","runs":[${runs.join(',')}\n]}\n`;
}

/** Nothing, if the file is that of other results. */
export function chartsIn(text: string, study: Study): Study['typical'] {
  const arm = record(
    { arm: { enum: [...new Set(study.plan.cases.map((each) => each.arm))] }, courses: listOf(COURSE) },
    { shape: SHAPE, prices: PRICES },
  );
  const runs = { ...listOf(record({ replication: NUMBER, arms: listOf(arm) })), maxItems: leadsOf(study.plan).length };
  const data = JSON.parse(text) as { charts_of?: unknown; runs: NonNullable<Study['typical']>[] } | null;
  if (data?.charts_of !== stampOf(study)) return undefined;
  const ajv = new Ajv({ meta: false, validateSchema: false, strict: false });
  if (!ajv.validate(record({ runs }), data))
    throw new InvalidResults(ajv.errorsText(ajv.errors, { dataVar: 'charts' }));
  const [first, ...others] = data.runs;
  return first && { ...first, others };
}
