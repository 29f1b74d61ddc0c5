/**
 * The order of turns within one step.
 *
 * An agent's place is a hash of the step and of a number that it drew at the start of the run. A shuffle would give
 * every agent a new place as soon as one turn more or less was due; a hash keeps any two agents in the same order in
 * every arm of a comparison.
 */

/** A place has 24 bits. This is added to it for all agents but those that go first. */
export const ORDINARY = 0x1000000;
/** How many ways there are to stand directly after a turn. */
export const FOLLOWERS = 64;
const AGENTS = 0x400000;
const FEW = 24;

/** A 32-bit mixing function: the finaliser of MurmurHash3. */
function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

/** From a uniform draw. */
export function saltFrom(draw: number): number {
  return (draw * 0x100000000) | 0;
}

export class Turns {
  count = 0;
  /** Place, follower and agent, packed into the 53 bits of a double so that one comparison sorts them. */
  private keys = new Float64Array(64);
  private stepHash = 0;

  begin(step: number): void {
    this.count = 0;
    this.stepHash = mix(step | 0);
  }

  /** The place in this step of the agent that drew `salt`, among the agents of its own tier. */
  placeOf(salt: number): number {
    return mix(salt ^ this.stepHash) >>> 8;
  }

  /** `follower` is 0 for the turn that owns the place, and more for turns that come directly after it. */
  add(agent: number, place: number, follower: number): void {
    if (this.count === this.keys.length) this.grow();
    this.keys[this.count++] = (place * FOLLOWERS + follower) * AGENTS + agent;
  }

  private grow(): void {
    const keys = new Float64Array(this.count * 2);
    keys.set(this.keys);
    this.keys = keys;
  }

  agentAt(turn: number): number {
    return this.keys[turn] & (AGENTS - 1);
  }

  placeAt(turn: number): number {
    return Math.floor(this.keys[turn] / (FOLLOWERS * AGENTS));
  }

  sort(): void {
    const { keys, count } = this;
    if (count > FEW) {
      keys.subarray(0, count).sort();
      return;
    }
    for (let sorted = 1; sorted < count; sorted++) {
      const key = keys[sorted];
      let at = sorted;
      for (; at > 0 && keys[at - 1] > key; at--) keys[at] = keys[at - 1];
      keys[at] = key;
    }
  }
}
