/** Round lots. */
import { phasesOf } from './periods.js';
import type { RulesPlan, MarketPlan } from './run-plan.js';
import { bandsOf, bandAt } from './settings/bands.js';
import { whole } from './settings/declare.js';
import type { Param } from './settings/params.js';

export const ROUND_LOT: Param<RulesPlan['round_lot']> = {
  ...whole(
    'round lot',
    'The smallest number of shares that counts as a protected quote. Smaller orders are added together, and are ' +
      "quoted at the worst of their prices. If the lot depends on the price, the asset's starting price is used.",
    { default: 1 },
  ),
  forms: [bandsOf('A round lot', { lot: whole('round lot', 'The round lot for a price in the band.') })],
};

export function roundLotIn({ rules: { round_lot }, asset }: MarketPlan): number {
  return typeof round_lot === 'number' ? round_lot : (bandAt(round_lot, asset.price)?.lot ?? 1);
}

/** At any time in the run. */
export function hasRoundLots(market: MarketPlan): boolean {
  return phasesOf(market).some((phase) => roundLotIn(phase) > 1);
}
