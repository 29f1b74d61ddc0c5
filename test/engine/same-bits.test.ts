/**
 * Every metric and every trace of a wide set of runs stays bit for bit what it was. The digests were first recorded
 * with the engine that came before the kernel. They cover the metrics and columns that digests.json names, so a new
 * metric or column changes nothing here.
 *
 * After a deliberate change to what runs give, or to a shipped scenario, build and record them again with
 *   MKT_RECORD=1 node --import tsx test/engine/same-bits.test.ts
 * and check in the diff that only the runs that should have changed did. New metrics are then taken in as well, which
 * changes every digest that has one: record once before the change to see the two apart.
 */
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { FROZEN_MARKETS } from '../support/frozen-markets.js';
import { SHIPPED } from '../support/mutations.js';
import { planOf, runOnce, traceOf } from '../support/scenarios.js';

const DIGESTS = 'test/engine/same-bits/digests.json';
const TABLES = ['orders', 'trades', 'quotes'];
const CASES_OF_A_SCENARIO = 2;
const ENOUGH = { trades: 100, orders: 10_000 };

const digestOf = (data) => createHash('sha256').update(JSON.stringify(data)).digest('hex').slice(0, 10);

const plans = new Map();

/** A run is named "line 7", or "path case 0 steps 500". Returns the options that give it. */
function runNamed(name) {
  const [file, ...rest] = name.split(' ');
  if (file === 'line') return { plan: planOf(FROZEN_MARKETS[Number(rest[0]) - 1]), index: 0 };
  if (!plans.has(file))
    plans.set(file, planOf(readFileSync(file, 'utf8'), { file, read: (path) => readFileSync(path) }));
  return { plan: plans.get(file), index: Number(rest[1]), steps: Number(rest[3]) };
}

/** `label` names a metric whoever has it: `main.volume` is `venue.volume`. */
function outcomeOf(name) {
  const run = runNamed(name);
  const { venues, agents } = run.plan.cases[run.index].market;
  const owners = new Map([
    ...venues.map((each) => [each.name, 'venue']),
    ...agents.map((each) => [each.name, 'agents']),
  ] as any);
  const label = (metric) => metric.replace(/^[^.]+/, (owner) => owners.get(owner) ?? owner);
  // The kernel takes other paths when nobody watches, so the metrics come from a run with no trace.
  return { ...traceOf('', run), ...runOnce('', run), label };
}

function digestsOf({ metrics, ended, label, ...tables }, known): string {
  const names = Object.keys(metrics).filter((name) => known.metrics.includes(label(name)));
  const values = [ended?.step, ended?.reason, names.sort().map((name) => [name, metrics[name]])];
  const rows = TABLES.map((table) => tables[table].map((row) => known[table].map((column) => row[column])));
  return `metrics ${digestOf(values)} trace ${digestOf(rows)}`;
}

/** Some cases of each shipped scenario, the first and the last among them, cut off once enough has happened. */
function shippedRuns(): string[] {
  const whole = SHIPPED.filter(({ file }) => !/\b(agents|parts|rules)\b/.test(file));
  return whole.flatMap(({ file }) => {
    const path = file.replaceAll('\\', '/');
    const { cases } = runNamed(`${path} case 0`).plan;
    const spread = Array.from({ length: CASES_OF_A_SCENARIO }, (_, at) =>
      Math.round((at * (cases.length - 1)) / (CASES_OF_A_SCENARIO - 1)),
    );
    return [...new Set(spread)].map((index) => {
      const { length } = cases[index].market.scenario;
      const nameFor = (steps) => `${path} case ${index} steps ${Math.min(steps, length)}`;
      const isEnough = (trace) => Object.entries(ENOUGH).some(([table, rows]) => trace[table].length >= rows);
      // Where a step is microseconds long, the first few million hold almost nothing.
      let steps = length > 1e8 ? 16_000_000 : 125;
      while (steps < length && !isEnough(traceOf('', runNamed(nameFor(steps))))) steps *= 2;
      return nameFor(steps);
    });
  });
}

async function record(): Promise<void> {
  const names = [...FROZEN_MARKETS.map((_, at) => `line ${at + 1}`), ...shippedRuns()];
  const outcomes = names.map(outcomeOf);
  const known = {
    metrics: [...new Set(outcomes.flatMap(({ metrics, label }) => Object.keys(metrics).map(label)))].sort(),
    ...Object.fromEntries(
      TABLES.map((table) => [table, Object.keys(outcomes.find((each) => each[table].length > 0)[table][0])]),
    ),
  };
  const runs = Object.fromEntries(names.map((name, at) => [name, digestsOf(outcomes[at], known)]));
  const style = { ...(await resolveConfig(DIGESTS)), parser: 'json' };
  writeFileSync(DIGESTS, await format(JSON.stringify({ known, runs }), style));
}

if (process.env.MKT_RECORD && !process.env.CI) await record();
const { known, runs } = JSON.parse(readFileSync(DIGESTS, 'utf8'));

for (const [what, start, least] of [
  ['random markets', 'line ', FROZEN_MARKETS.length],
  ['shipped scenarios', 'scenarios/', 1],
] as const) {
  test(`${what} give the metrics and the traces that were recorded`, () => {
    const names = Object.keys(runs).filter((name) => name.startsWith(start));
    assert.ok(names.length >= least);
    assert.equal(
      names.map((name) => `${name}: ${digestsOf(outcomeOf(name), known)}`).join('\n'),
      names.map((name) => `${name}: ${runs[name]}`).join('\n'),
    );
  });
}

test.run();
