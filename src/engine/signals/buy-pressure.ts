import { real } from '../catalogue/declare.js';
import type { Clock } from '../clock/clock.js';
import type { Stream } from '../random/stream.js';
import { signalKind, type Signal } from './signal.js';

class BuyPressure implements Signal {
  /** Moves up less moves down. Counting them, and not adding up fractions, brings the chance back to exactly a half. */
  private net = 0;
  private movedUntil = 0;
  private readonly deviation: number;

  constructor(
    private readonly move: number,
    private readonly clock: Clock,
    private readonly stream: Stream,
  ) {
    this.deviation = Math.sqrt(move / 4);
  }

  /** The signal has moved t times when agents act in step t. The moves are made when someone looks. */
  private lean(): number {
    for (; this.movedUntil < this.clock.step; this.movedUntil++) {
      this.net += 2 * +(this.stream.next() > 0.5 + this.net * this.move) - 1;
    }
    return this.net * this.move;
  }

  chanceOfBuy(): number {
    return 0.5 + this.lean();
  }

  imbalance(): number {
    return Math.abs(this.lean()) / this.deviation;
  }
}

export const buyPressure = signalKind({
  name: 'buy_pressure',
  meaning:
    'The chance q that an order is a buy. It starts at a half, and in each step rises with chance 1 - q and ' +
    'otherwise falls, so it wanders and returns (Preis and others, 2007, as used by Collver, 2017).',
  params: { move: real('How far q moves in one step.', { above: 0, max: 0.5, default: 0.001 }) },
  create: ({ move }, { clock, streams }) => new BuyPressure(move, clock, streams.of('uniform', 'moves')),
});
