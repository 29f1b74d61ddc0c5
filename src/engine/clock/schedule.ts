import { NO_ORDER, orders } from '../book/orders.js';
import type { Market } from '../market.js';
import { SELL } from '../side.js';
import type { Trader } from '../traders/trader.js';
import type { Opportunities } from './opportunities.js';
import { Turns } from './turns.js';

/** Decides who has a turn in a step and in what order, and which step is the next with anything to do. */
export class Schedule {
  private readonly turns = new Turns();
  /** The steps at which a population starts or has just stopped, latest first. */
  private readonly changes: number[];
  /** How many agents now have a turn in every step, played or not. */
  private standing = 0;
  private watching: Opportunities[] = [];

  constructor(
    private readonly market: Market,
    private readonly opportunities: readonly Opportunities[],
  ) {
    const changes = market.populations.flatMap(({ start, stop }) => [start, stop + 1]);
    this.changes = [...new Set([...changes, market.clock.length + 1])].sort((a, b) => b - a);
    for (const population of market.populations) {
      for (const trader of population.traders) {
        trader.alarm = orders.create(trader.id, 0, SELL, 0, 0, 0);
        this.setAlarm(trader, trader.arrival.first);
      }
    }
  }

  /** Plays the turns of the clock's step. */
  play(): void {
    const { turns } = this;
    const { traders, clock } = this.market;
    if (clock.step === this.changes[this.changes.length - 1]) this.takeRollCall();
    if (this.market.expiries.isUsed) this.expireOrders();
    turns.begin(clock.step);
    const visitors = this.callArrivals();
    this.callCancellers();
    const played = turns.count;
    turns.sort();
    for (let index = 0; index < this.watching.length; index++) {
      this.watching[index].offer(turns, played, this.standing + visitors);
    }
    if (turns.count > played) turns.sort();
    for (let turn = 0; turn < turns.count; turn++) this.playTurn(traders[turns.agentAt(turn)]);
  }

  /** The next step in which anything can happen, and at most `limit`. The clock must be moved to it. */
  next(limit: number): number {
    const { clock, arrivals, cancellations } = this.market;
    const { watching, standing, changes } = this;
    let next = cancellations.nextDue(arrivals.nextDue(Math.min(limit, changes[changes.length - 1])));
    if (this.market.expiries.isUsed) next = this.market.expiries.nextDue(next);
    if (next === clock.step + 1) return next;
    for (const watcher of watching) next = Math.min(next, clock.step + 1 + watcher.quietSteps(standing));
    for (const watcher of watching) watcher.pass(next - clock.step - 1, standing);
    return next;
  }

  private expireOrders(): void {
    const { traders, expiries } = this.market;
    for (let order = expiries.takeDue(), rest; order !== NO_ORDER; order = rest) {
      rest = orders.popTimer(order);
      const owner = traders[orders.owner(order)];
      if (orders.size(order) === 0) orders.retire(order);
      else {
        owner.cancel(order);
        owner.behaviour.finished?.(order);
      }
    }
  }

  private takeRollCall(): void {
    const { populations, clock } = this.market;
    this.changes.pop();
    this.watching = this.opportunities.filter(({ population }) => population.isActive(clock.step));
    this.standing = populations
      .filter((population) => population.timing === 'every_step' && population.isActive(clock.step))
      .reduce((sum, { traders }) => sum + traders.length, 0);
  }

  /** Returns how many of the arrivals would not have had a turn otherwise. */
  private callArrivals(): number {
    const { traders, arrivals } = this.market;
    let visitors = 0;
    for (let alarm = arrivals.takeDue(); alarm !== NO_ORDER; alarm = orders.popTimer(alarm)) {
      const trader = traders[orders.owner(alarm)];
      if (alarm === trader.alarm) trader.isDue = true;
      else trader.reminded.push(alarm);
      if (trader.hasTurn) continue;
      if (trader.population.timing !== 'every_step') visitors++;
      this.giveTurn(trader);
    }
    return visitors;
  }

  private callCancellers(): void {
    const { traders, cancellations } = this.market;
    for (let order = cancellations.takeDue(), rest; order !== NO_ORDER; order = rest) {
      const trader = traders[orders.owner(order)];
      rest = orders.popTimer(order);
      trader.cancelling = orders.pushTimer(order, trader.cancelling);
      if (!trader.hasTurn) this.giveTurn(trader);
    }
  }

  private giveTurn(trader: Trader): void {
    trader.hasTurn = true;
    this.turns.add(trader.id, trader.population.tier + this.turns.placeOf(trader.salt), 0);
  }

  private playTurn(trader: Trader): void {
    if (trader.reminded.length > 0) trader.followReminders();
    if (trader.isDue) {
      trader.isDue = false;
      trader.behaviour.act();
      this.setAlarm(trader, trader.arrival.gap());
    } else if (!trader.hasTurn) {
      // Only an opportunity brings an agent here that was given no turn.
      trader.behaviour.act();
    }
    trader.hasTurn = false;
    if (trader.cancelling !== NO_ORDER) trader.cancelDueOrders();
  }

  private setAlarm(trader: Trader, delay: number): void {
    if (delay <= trader.population.stop - this.market.clock.step) this.market.arrivals.set(trader.alarm, delay);
  }
}
