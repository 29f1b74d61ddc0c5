/** What a share costs under a schedule and the rules. A rebate is a negative fee. */
import { bandAt, isBanded, type Band } from '../catalogue/bands.js';
import type { RulesPlan } from '../regulation.js';
import type { Amount, FeesPlan, Layer, Rates, Role } from './schedule.js';

export function perShare(amount: Amount | null, price: number): number {
  return typeof amount === 'number' ? amount : (amount?.part ?? 0) * price;
}

function statedIn(rates: Rates | undefined, role: Role, price: number): number | undefined {
  const [fee, rebate] =
    role === 'maker' ? [rates?.maker_fee, rates?.maker_rebate] : [rates?.taker_fee, rates?.taker_rebate];
  return (fee ?? rebate ?? null) === null ? undefined : perShare(fee ?? null, price) - perShare(rebate ?? null, price);
}

/** The rate in the first of the layers that states one for this role. Within a layer, a price band comes first. */
export function scheduled(layers: readonly Layer[], role: Role, price: number): number {
  for (const layer of layers) {
    const rate = statedIn(bandAt(layer, price), role, price) ?? statedIn(layer, role, price);
    if (rate !== undefined) return rate;
  }
  return 0;
}

function capAt({ fee_cap: cap }: RulesPlan, price: number): number {
  if (cap === null) return Infinity;
  return perShare(isBanded<Band & { cap: Amount }>(cap) ? (bandAt(cap, price)?.cap ?? null) : cap, price);
}

/**
 * The rate in force: the ban is applied first, then the cap. A venue keeps its margin against its standard rate for
 * the other side, so that what an agent pays never depends on whom it meets.
 */
export function inForce(layers: readonly Layer[], fees: FeesPlan, rules: RulesPlan, role: Role, price: number): number {
  let own = scheduled(layers, role, price);
  if (!rules.rebate_ban && rules.fee_cap === null) return own;
  const other =
    rules.venue_response === 'keep_margin' ? scheduled([fees], role === 'maker' ? 'taker' : 'maker', price) : 0;
  if (rules.rebate_ban) own = Math.max(0, own + Math.min(0, other));
  if (role === 'taker') return Math.min(own, capAt(rules, price));
  return own < 0 ? Math.min(0, own + Math.max(0, other - capAt(rules, price))) : own;
}

/** To the nearest millionth, with a half rounded away from zero. */
export function amountFor(rate: number, size: number): number {
  return rate < 0 ? 0 - Math.round(-rate * size) : Math.round(rate * size);
}
