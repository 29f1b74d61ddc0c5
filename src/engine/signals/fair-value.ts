import { money, nameOf } from '../catalogue/declare.js';
import type { Param } from '../catalogue/params.js';
import { signalKind } from './signal.js';

/** What the asset is worth, as those who follow the signal see it. */
export interface FairValue {
  value(): number;
}

export const fairValue = signalKind({
  name: 'fair_value',
  meaning:
    "What the asset is worth: a random walk from the asset's price. Quotes that lag behind it can be picked off.",
  params: { volatility: money('The standard deviation of its move in one step.') },
  create({ volatility }, { clock, streams, startPrice }): FairValue {
    const moves = streams.of('normal', 'moves');
    const walk = { value: startPrice, movedUntil: 0 };
    return {
      value() {
        for (; walk.movedUntil < clock.step; walk.movedUntil++) walk.value += volatility * moves.next();
        return walk.value;
      },
    };
  },
});

export function fairValueSignal(): Param<FairValue> {
  return nameOf('signal', 'The `fair_value` signal that it follows.', fairValue.name) as Param as Param<FairValue>;
}
