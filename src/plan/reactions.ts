/** Which changed rules no agent takes into account. */
import type { Rule } from '../engine/agents/agent-kind.js';
import { AGENT_KINDS } from '../engine/agents/index.js';
import { formNamed } from '../engine/catalogue/params.js';
import type { MarketPlan, PopulationPlan } from '../engine/run-plan.js';
import type { Difference } from './differences.js';

const FEES: Rule[] = ['maker_fee', 'taker_fee'];

/** The start of a path within a venue or the rules, and the rules to which an agent must react to notice it. */
const RULES_BY_PATH: [RegExp, Rule[]][] = [
  [/^(minimum_)?tick/, ['tick']],
  [/^matching/, ['matching']],
  [/^allocation/, ['allocation']],
  [/^fees\.maker/, ['maker_fee']],
  [/^fees\.taker/, ['taker_fee']],
  [/^fees\.cancel/, ['cancel_fee']],
  [/^(fees|fee_cap|rebate_ban|venue_response|pass_through)/, FEES],
  [/^(transaction_tax|tax_)/, ['tax']],
];

export function rulesAt(path: string): Rule[] {
  return RULES_BY_PATH.find(([start]) => start.test(path.slice(path.indexOf('.') + 1)))?.[1] ?? [];
}

/** What the kind's own decisions take into account, less the fees that a broker keeps from it, plus its routing. */
export function reactionsOf(plan: PopulationPlan, market: MarketPlan): Rule[] {
  const { kind, routing, broker, venues } = plan;
  const { reactsTo: always, alsoReactsTo, routes = [] } = formNamed(AGENT_KINDS, kind);
  const reactsTo = [...always, ...(alsoReactsTo?.(plan) ?? [])];
  const isShielded = broker === 'keeps_fees' && !market.rules.pass_through;
  const routesByFees = !['assigned', 'quoted_price'].includes(routing) && (venues ?? market.venues).length > 1;
  const routed = routesByFees ? routes.map((role) => `${role}_fee` as const) : [];
  return [...new Set([...reactsTo.filter((rule) => !isShielded || !rule.endsWith('_fee')), ...routed])];
}

/** The paths of the changed rules that no agent on their venue reacts to, in either market. */
export function unheeded(before: MarketPlan, after: MarketPlan, changes: readonly Difference[]): string[] {
  const populations = [before, after].flatMap((market) =>
    market.agents.filter(({ count }) => count > 0).map((plan) => ({ plan, reactions: reactionsOf(plan, market) })),
  );
  const judged = changes.flatMap(({ path, of }) => {
    const [owner] = path.split('.');
    const rules = path.includes('.') && (of === 'venue' || of === 'rules') ? rulesAt(path) : [];
    const isConcerned = ({ venues, broker }: PopulationPlan): boolean =>
      path === 'rules.pass_through' ? broker === 'keeps_fees' : of === 'rules' || (venues?.includes(owner) ?? true);
    const isHeeded = populations.some(
      ({ plan, reactions }) => isConcerned(plan) && reactions.some((rule) => rules.includes(rule)),
    );
    // A fee and the rebate that it pays for are one change, which is heeded if either half is.
    const group = of === 'venue' && rules.some((rule) => FEES.includes(rule)) ? `${owner}.fees` : path;
    return rules.length === 0 ? [] : [{ path, group, isHeeded }];
  });
  return judged
    .filter(({ group }) => !judged.some((other) => other.group === group && other.isHeeded))
    .map(({ path }) => path);
}

export function unheededMessage(paths: readonly string[]): string {
  return (
    `No agent takes ${paths.join(' or ')} into account. Only mechanical effects can show, and a finding of ` +
    '"no effect" would be an artefact of the model.'
  );
}
