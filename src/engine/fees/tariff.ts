import type { Market } from '../market.js';
import type { Trader } from '../traders/trader.js';
import { inForce } from './rates.js';
import type { FeesPlan, Layer, Role, Tier } from './schedule.js';

/** A venue's fees as they apply to each agent now. */
export class Tariff {
  private readonly standard: readonly Layer[];
  /** For the populations that have rates of their own. */
  private readonly own: Map<string, Layer>;
  /** Each agent's volume in the period so far. */
  private readonly volumes = new Map<Trader, number>();
  private readonly tiers = new Map<Trader, Tier>();
  private period = 0;
  private volumeBefore = 0;

  constructor(
    private readonly plan: FeesPlan,
    private readonly market: Market,
  ) {
    this.standard = [plan];
    this.own = new Map(plan.populations.map((layer) => [layer.population, layer]));
  }

  /** For one share. A rebate is negative. */
  rate(trader: Trader, role: Role, price: number): number {
    const { plan } = this;
    let layers = this.standard;
    if (plan.tiers.length > 0 || this.own.size > 0) {
      layers = [this.own.get(trader.population.name), this.tierOf(trader), plan].filter((layer) => layer !== undefined);
    }
    return inForce(layers, plan, this.market.rules, role, price);
  }

  count(trader: Trader, role: Role, size: number): void {
    const { tiers, tier_volume: counted } = this.plan;
    if (tiers.length === 0 || counted === (role === 'maker' ? 'removed' : 'added')) return;
    this.volumes.set(trader, (this.volumes.get(trader) ?? 0) + size);
  }

  private tierOf(trader: Trader): Tier | undefined {
    const [lowest] = this.plan.tiers;
    return this.tiers.get(trader) ?? (lowest && this.reaches(lowest, 0, 1) ? lowest : undefined);
  }

  private reaches({ from }: Tier, volume: number, total: number): boolean {
    return typeof from === 'number' ? volume >= from : volume / total >= from.part;
  }

  /** Called before each step that is played. `volume` is that of all venues so far. */
  beginStep(step: number, volume: number): void {
    const period = Math.floor((step - 1) / (this.plan.tier_period ?? Infinity));
    if (period === this.period) return;
    this.tiers.clear();
    // If a whole period was idle, everyone's volume in it was zero.
    for (const [trader, own] of period === this.period + 1 ? this.volumes : []) {
      const tier = this.plan.tiers.findLast((candidate) => this.reaches(candidate, own, volume - this.volumeBefore));
      if (tier) this.tiers.set(trader, tier);
    }
    this.volumes.clear();
    this.period = period;
    this.volumeBefore = volume;
  }
}
