/** Moves fees, commissions and taxes between customers, brokers, venues and the tax collector. */
import { exact } from '../money.js';
import type { MarketPlan } from '../run-plan.js';
import { BUY, type Side } from '../side.js';
import type { Trader } from '../traders/trader.js';
import type { Venue } from '../venue/venue.js';
import { amountFor, perShare } from './rates.js';
import type { FeesPlan, Role } from './schedule.js';

/** What one side of a trade was charged, in millionths. */
export interface Bill {
  fee: number;
  tax: number;
}

function taxRate({ market: { rules }, population }: Trader, side: Side, price: number): number {
  const isSpared = rules.tax_payer === (side === BUY ? 'seller' : 'buyer') || population.isTaxExempt;
  return isSpared ? 0 : perShare(rules.transaction_tax, price);
}

/** What the agent itself would pay for one share, beyond its price. */
export function costPerShare(trader: Trader, venue: Venue, role: Role, side: Side, price: number): number {
  const { brokerKeepsFees, commission } = trader.population;
  return (brokerKeepsFees ? 0 : venue.tariff.rate(trader, role, price)) + commission + taxRate(trader, side, price);
}

export function payFee({ population, account, tally }: Trader, venue: Venue, fee: number): void {
  venue.tally.feeRevenue = exact(venue.tally.feeRevenue + fee);
  if (population.brokerKeepsFees) tally.brokerRevenue = exact(tally.brokerRevenue - fee);
  else {
    account.pay(fee);
    tally.feesPaid = exact(tally.feesPaid + fee);
  }
}

/** Charges one side of a trade, and writes the amounts into `bill`. */
export function charge(
  trader: Trader,
  venue: Venue,
  role: Role,
  side: Side,
  price: number,
  size: number,
  bill: Bill,
): void {
  const { population, account, tally, market } = trader;
  const commission = exact(population.commission * size);
  bill.fee = exact(amountFor(venue.tariff.rate(trader, role, price), size));
  bill.tax = exact(amountFor(taxRate(trader, side, price), size));
  venue.tariff.count(trader, role, size);
  payFee(trader, venue, bill.fee);
  account.pay(commission);
  account.pay(bill.tax);
  tally.brokerRevenue = exact(tally.brokerRevenue + commission);
  tally.taxPaid = exact(tally.taxPaid + bill.tax);
  market.taxRevenue = exact(market.taxRevenue + bill.tax);
}

/** False only if no trade on the venue can cost anything beyond its price. */
export function hasCharges(fees: FeesPlan, { rules, agents }: MarketPlan): boolean {
  const amounts = [fees.maker_fee, fees.maker_rebate, fees.taker_fee, fees.taker_rebate, rules.transaction_tax];
  const lists = [fees.bands, fees.tiers, fees.populations];
  return [...amounts, ...lists.map(({ length }) => length), ...agents.map(({ commission }) => commission)].some(
    (amount) => amount !== 0,
  );
}
