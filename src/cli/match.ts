import { Diagnostics } from '../language/diagnostics.js';
import { LANGUAGE_LIMITS } from '../language/limits.js';
import { readOrders } from '../language/order-list.js';
import { BASELINE } from '../language/outline.js';
import { cleanText } from '../language/text.js';
import type { Instruction, Replay } from '../engine/replay.js';
import type { MarketPlan } from '../engine/run-plan.js';
import type { Plan } from '../plan/plan.js';
import { NO_PRICE } from '../plan/read-market.js';
import { replayReport } from '../report/replay-report.js';
import { readCapped } from '../runner/disk.js';
import { replay, RunEnded } from '../runner/engine.js';
import { InputError } from '../runner/input-error.js';
import { accept, compileNamed, unreadable, type ScenarioFlags } from './load.js';
import { EXIT, print, printJson, Refusal, type Exit } from './output.js';

export interface MatchFlags extends ScenarioFlags {
  venue?: string;
  arm?: string;
  explain?: boolean;
}

/** The one venue that the orders go to, with nobody else in the market. */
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
  return { ...market, venues, agents: [], signals: [] };
}

function ordersText(file: string): string {
  let content;
  try {
    content = readCapped(file, LANGUAGE_LIMITS.tableBytes);
  } catch (error) {
    throw new Refusal(unreadable(file, error).diagnostics);
  }
  if (content.length > LANGUAGE_LIMITS.tableBytes)
    throw new InputError(`${file} is larger than ${LANGUAGE_LIMITS.tableBytes / 1e6} MB.`);
  return cleanText(content);
}

function play(market: MarketPlan, instructions: readonly Instruction[], explain?: boolean): Replay {
  try {
    return replay(market, instructions, { hasPrice: market.asset.price !== NO_PRICE, explain });
  } catch (error) {
    if (!(error instanceof RunEnded)) throw error;
    const hint = error.message.includes('reference price') ? ' Add one to the file: asset { price = ... }' : '';
    throw new InputError(`The orders cannot be played: ${error.message}.${hint}`);
  }
}

export function match(file: string, ordersFile: string, flags: MatchFlags): Exit {
  const { plan } = accept(compileNamed(file, flags, true));
  const market = marketFor(plan, flags);
  const diagnostics = new Diagnostics();
  const instructions = readOrders({ file: ordersFile, text: ordersText(ordersFile) }, plan.currency, diagnostics);
  if (diagnostics.errorCount > 0) throw new Refusal(diagnostics.list());
  const outcome = play(market, instructions, flags.explain);
  if (flags.json) printJson(outcome);
  else print(replayReport(outcome, plan.currency));
  return EXIT.fine;
}
