/** What the rules do to each venue's tick and fees. */
import { tickAt } from '../engine/book/tick-table.js';
import { amountFor, inForce, scheduled } from '../engine/fees/rates.js';
import { ROLES, type FeesPlan, type Layer } from '../engine/fees/schedule.js';
import type { MarketPlan } from '../engine/run-plan.js';
import { writeNumber } from '../language/write-value.js';
import type { RuleEffect } from './plan.js';

function layersOf(fees: FeesPlan): [string, Layer[]][] {
  return [
    ['', [fees]],
    ...fees.tiers.map((tier, index): [string, Layer[]] => [`, tier ${index + 1}`, [tier, fees]]),
    ...fees.populations.map((own): [string, Layer[]] => [`, ${own.population}`, [own, fees]]),
  ];
}

/** At the asset's starting price. Only what the rules change is listed. */
export function regulationIn({ venues, rules, asset: { price } }: MarketPlan, currency: string): RuleEffect[] {
  const money = (amount: number): string => writeNumber(amountFor(amount, 1), 'money', currency);
  const charge = (rate: number): string =>
    rate === 0 ? 'nothing' : `${rate < 0 ? 'rebate' : 'fee'} of ${money(Math.abs(rate))}`;
  return venues.flatMap(({ name: venue, tick, fees }) => {
    const own = tickAt(tick, price);
    const ticks = {
      venue,
      what: 'tick',
      written: money(own),
      in_force: money(Math.max(own, tickAt(rules.minimum_tick ?? 0, price))),
    };
    const rates = layersOf(fees).flatMap(([label, layers]) =>
      ROLES.map((role) => ({
        venue,
        what: role + label,
        written: charge(scheduled(layers, role, price)),
        in_force: charge(inForce(layers, fees, rules, role, price)),
      })),
    );
    return [ticks, ...rates].filter(({ written, in_force }) => written !== in_force);
  });
}
