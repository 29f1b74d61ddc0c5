import { Streams } from '../engine/random/stream.js';

/**
 * A Latin hypercube: `count` points, each with a place from 0 to 1 for every name. Cut any one name's line into `count`
 * equal parts, and each part has one point. A name's places do not depend on the other names.
 */
export function hypercube(names: readonly string[], count: number, seed: number, round = 0): number[][] {
  const columns = names.map((name) => {
    const draws = new Streams(seed, round, 'hypercube').of('uniform', name);
    const parts = Array.from({ length: count }, (_, part) => ({
      place: (part + draws.next()) / count,
      turn: draws.next(),
    }));
    return parts.sort((a, b) => a.turn - b.turn).map(({ place }) => place);
  });
  return Array.from({ length: count }, (_, point) => columns.map((column) => column[point]));
}
