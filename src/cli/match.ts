import { during } from '../catalogue/periods.js';
import type { MarketPlan } from '../catalogue/run-plan.js';
import { isLit } from '../catalogue/venue/off-book.js';
import { OrderList } from '../language/orders/order-list.js';
import { BASELINE } from '../language/source/outline.js';
import { pathText } from '../language/source/syntax.js';
import type { Bytes } from '../language/tables/bytes.js';
import { oneLine } from '../plan/claims/formulas.js';
import type { Plan } from '../plan/plan.js';
import { locate } from '../plan/read/changes.js';
import { NO_PRICE } from '../plan/read/read-market.js';
import { replayJson, replayReport, type Lists } from '../report/replay-report.js';
import { Replayer, RunEnded } from '../runner/engine.js';
import { InputError } from '../study/input-error.js';
import { byStep } from '../runner/replay/by-step.js';
import { contentOf } from '../runner/replay/orders-file.js';
import { SpooledOutcome } from '../runner/replay/outcome.js';
import { Scratch } from '../runner/replay/scratch.js';
import { accept, compileNamed, unreadable, type ScenarioFlags } from './load.js';
import { EXIT, Refusal, tellDiagnostics, type Exit } from './output.js';

export interface MatchFlags extends ScenarioFlags {
  venue?: string;
  arm?: string;
  explain?: boolean;
}

/** In a file with no agents the compiler passes over `baseline`, which may be meant for a file that imports it. Here it counts. */
function planFor(file: string, flags: MatchFlags): Plan {
  const compiled = compileNamed(file, flags, true);
  const { outline, plan } = compiled;
  if (!outline || plan?.cases[0].market.agents.length !== 0 || outline.baseline.length === 0)
    return accept(compiled).plan;
  const lines = outline.baseline.filter(({ path, value }) => value.kind !== 'block' && locate(path, outline));
  const set = [...lines.map(({ path, value }) => `${pathText(path)}=${oneLine(value)}`), ...(flags.set ?? [])];
  return accept(compileNamed(file, { ...flags, set }, true)).plan;
}

/** The market with only the venue that the orders go to. */
function marketFor({ cases }: Plan, { venue, arm = BASELINE }: MatchFlags): MarketPlan {
  const inArm = cases.filter((each) => each.arm === arm);
  if (inArm.length === 0)
    throw new InputError(
      `There is no arm "${arm}". Use one of: ${[...new Set(cases.map((each) => each.arm))].join(', ')}.`,
    );
  const { market } = inArm[0];
  if (inArm.some((each) => JSON.stringify(each.market.venues) !== JSON.stringify(market.venues))) {
    throw new InputError('The sweep changes the venue. Pin each swept path with --set.');
  }
  const venues = market.venues.filter(({ name }) => name === (venue ?? name));
  if (market.venues.length === 0)
    throw new InputError('The file has no venue. Add one, such as: venue main { tick = $0.01 }');
  if (venues.length !== 1)
    throw new InputError(`Choose a venue with --venue: ${market.venues.map(({ name }) => name).join(', ')}.`);
  const delay = venues[0].speed_bump
    ? `${venues[0].name}.speed_bump=none`
    : market.rules.minimum_resting_time > 0 && 'rules.minimum_resting_time=0';
  if (delay)
    throw new InputError(
      `mkt match plays each row in its own step, and cannot hold one back. Write the steps in which the rows take effect, and add --set ${delay}.`,
    );
  if (!isLit(venues[0]))
    throw new InputError(
      `${venues[0].name} takes its prices from other venues, and mkt match plays only one. Choose a lit venue.`,
    );
  const period = market.periods?.find(({ in_force }) => in_force);
  if (period)
    throw new InputError(
      `mkt match plays a list under one set of rules, and the period ${period.name} changes them. Choose another arm with --arm.`,
    );
  return { ...during(market), venues };
}

function open(file: string, scratch: Scratch): Bytes {
  try {
    return contentOf(file, scratch);
  } catch (error) {
    throw new Refusal(unreadable(file, error).diagnostics);
  }
}

/** Plays the whole list before anything is printed, since its last row may be a mistake. */
function play(list: OrderList, market: MarketPlan, scratch: Scratch, explain?: boolean): Lists {
  const instructions = byStep(list.instructions(), scratch);
  const outcome = new SpooledOutcome(scratch);
  const options = { hasPrice: market.asset.price !== NO_PRICE, explain };
  const replayer = new Replayer({ ...market, agents: [], signals: [] }, outcome, options);
  try {
    for (const instruction of list.hasErrors ? [] : instructions) {
      if ('claims' in instruction) list.check(instruction, replayer.target(instruction));
      replayer.play(instruction);
    }
    replayer.finish();
  } catch (error) {
    if (!(error instanceof RunEnded)) throw error;
    const hint = error.message.includes('reference price') ? ' Add one to the file: asset { price = ... }' : '';
    if (!list.hasErrors) throw new InputError(`The orders cannot be played: ${error.message}.${hint}`);
  }
  if (list.hasErrors) throw new Refusal(list.diagnostics());
  tellDiagnostics(list.diagnostics());
  return outcome.lists();
}

/** Waits for a slow reader, and stops if the reader has gone. */
async function printAll(pieces: Iterable<string>): Promise<void> {
  const fails = (text: string): Promise<unknown> => new Promise((resolve) => process.stdout.write(text, resolve));
  let pending = '';
  for (const piece of pieces) {
    if ((pending += piece).length < 0x8000) continue;
    if (await fails(pending)) return;
    pending = '';
  }
  await fails(pending);
}

export async function match(file: string, ordersFile: string, flags: MatchFlags): Promise<Exit> {
  const plan = planFor(file, flags);
  const market = marketFor(plan, flags);
  const scratch = new Scratch();
  try {
    const list = new OrderList(ordersFile, open(ordersFile, scratch), market, plan.currency);
    const lists = play(list, market, scratch, flags.explain);
    await printAll(flags.json ? replayJson(lists) : replayReport(lists, plan.currency));
    return EXIT.fine;
  } finally {
    scratch.close();
  }
}
