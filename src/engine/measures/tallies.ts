import type { Clock } from '../clock/clock.js';

/** What has happened on one venue over the whole run. */
export class VenueTally {
  limitOrders = 0;
  limitShares = 0;
  marketOrders = 0;
  marketShares = 0;
  cancels = 0;
  rejected = 0;
  trades = 0;
  volume = 0;
  selfTrades = 0;
  /** Shares of market orders that found nothing to trade with. */
  dropped = 0;
  feeRevenue = 0;
}

/** What one population has done over the whole run. */
export class PopulationTally {
  orders = 0;
  /** In shares. */
  submitted = 0;
  cancels = 0;
  trades = 0;
  volume = 0;
  restingVolume = 0;
  feesPaid = 0;
  /** The agents' absolute positions, summed over the agents and over the ends of the measured steps. */
  exposure = 0;

  constructor(private readonly clock: Clock) {}

  traded(size: number, wasResting: boolean, changeInAbsolutePosition: number): void {
    const { clock } = this;
    this.trades++;
    this.volume += size;
    if (wasResting) this.restingVolume += size;
    // The change counts for every step that remains, until a later trade undoes it.
    this.exposure += changeInAbsolutePosition * clock.measured(clock.step, clock.length);
  }
}
