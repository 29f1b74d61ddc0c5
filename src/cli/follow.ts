/** `mkt run --follow`: plays one replication until one agent has had its first events, and tells of them. */
import { reasonWithLine } from '../analysis/faults.js';
import { kindNamed } from '../catalogue/agents/index.js';
import type { PopulationPlan } from '../catalogue/run-plan.js';
import { closest } from '../language/source/diagnostics.js';
import { BASELINE } from '../language/source/outline.js';
import { describePoint, runPlanOf, type CasePlan, type Plan } from '../plan/plan.js';
import { followedReport, withLines, type Following } from '../report/followed-report.js';
import { builtInLines } from '../runner/built-in-agents.js';
import { follow as followIn } from '../runner/engine.js';
import { InputError } from '../study/input-error.js';
import { EXIT, print, printJson, type Exit } from './output.js';

export interface FollowFlags {
  follow?: string;
  followArm?: string;
  followEvents?: number;
  followReplication?: number;
  json?: boolean;
}

const EVENTS = 10;

export function wantsToFollow({ follow, followArm, followEvents, followReplication }: FollowFlags): boolean {
  if (follow === undefined && (followArm ?? followEvents ?? followReplication) !== undefined)
    throw new InputError('Say which agent to follow: add --follow POPULATION.');
  return follow !== undefined;
}

function caseOf({ cases }: Plan, arm: string, replication: number): CasePlan {
  const found = cases.find((each) => each.arm === arm);
  const arms = [...new Set(cases.map((each) => each.arm))];
  if (!found) throw new InputError(`There is no arm "${arm}" to follow. Use one of: ${arms.join(', ')}.`);
  if (replication > found.replications)
    throw new InputError(`There is no replication ${replication} to follow: the last is ${found.replications}.`);
  return found;
}

function populationOf({ cases }: Plan, { arm, market }: CasePlan, name: string, agent: number): PopulationPlan {
  const found = market.agents.find((each) => each.name === name);
  if (found && agent >= 1 && agent <= found.count) return found;
  const other = cases.find((each) => each.market.agents.some((own) => own.name === name && own.count >= agent));
  const elsewhere = other && other.arm !== arm && agent >= 1 ? ` Add --follow-arm ${other.arm}.` : '';
  if (found) {
    const has =
      found.count === 0 ? 'has no agents' : `has no agent ${agent}: they are numbered from 1 to ${found.count}`;
    throw new InputError(`In ${arm}, ${name} ${has}.${elsewhere}`);
  }
  const names = market.agents.map((each) => each.name);
  const near = market.agents.find(({ kind }) => kind === name)?.name ?? closest(name, names);
  const advice = near ? ` Did you mean ${near}?` : ` Use one of: ${names.join(', ')}.`;
  throw new InputError(`There is no population "${name}" in ${arm}.${elsewhere || advice}`);
}

export function follow(plan: Plan, flags: FollowFlags): Exit {
  const { followArm: arm = BASELINE, followEvents: events = EVENTS, followReplication: replication = 1 } = flags;
  const [, population, number = '1'] = /^(.*?)(?:\.(\d+))?$/s.exec(flags.follow ?? '') as string[];
  const [own, agent] = [caseOf(plan, arm, replication), Number(number)];
  const { market } = own;
  const { kind } = populationOf(plan, own, population, agent);
  const { settings, episodes, ended } = followIn(runPlanOf(plan, market, replication), { population, agent, events });
  const about = { events, point: describePoint(plan.sweep, own.point), kind: kindNamed(market, kind) };
  const following: Following = {
    format: 1,
    scenario: plan.scenario,
    currency: plan.currency,
    arm,
    point: own.point,
    replication,
    population,
    kind,
    agent,
    settings,
    episodes: withLines(episodes, own.lines?.[kind] ?? builtInLines(kind), about.kind.program),
    ...(ended && { ended: { step: ended.step, reason: reasonWithLine(ended, own) } }),
  };
  if (flags.json) printJson(following);
  else print(followedReport(following, about));
  return EXIT.fine;
}
