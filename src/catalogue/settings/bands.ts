/** Tables by price band, which ticks, fees and fee caps share. */
import type { Band, Banded, Inclusive } from '../run-plan.js';
import { isSettings, type Data, type Settings } from './data.js';
import { listOf, money, option, optional, word } from './declare.js';
import type { Conflict, Form, Param, Params } from './params.js';

/** Bands must be listed from the lowest up, each beginning where the one before it ends. */
export function rangeConflicts(
  key: string,
  noun: string,
  ranges: readonly { from: number; to: number | null }[],
): Conflict[] {
  return ranges.flatMap(({ from, to }, index): Conflict[] => {
    const [own, other, before] = [`${key}/${index}`, `${key}/${index - 1}`, ranges[index - 1]];
    if (to !== null && to <= from)
      return [{ key: own, message: `This ${noun} ends before it begins.`, hint: 'Make `to` larger than `from`.' }];
    if (!before) return [];
    const hint = `List them from the lowest up, and make this \`from\` equal the \`to\` of the ${noun} before.`;
    if (from <= before.from || from < (before.to ?? from))
      return [{ key: own, other, message: `This ${noun} overlaps the one before it.`, hint }];
    return from > (before.to ?? from)
      ? [{ key: own, other, message: `There is a gap between this ${noun} and the one before it.`, hint }]
      : [];
  });
}

export function bandConflicts({ bands }: Settings): Conflict[] {
  const list = bands as Band[];
  const ends: Conflict[] = [];
  if (list.length > 0 && list[0].from !== 0) {
    ends.push({ key: 'bands/0', message: 'There is a gap below the first band.', hint: 'Begin it at zero.' });
  }
  if (list.length > 0 && list[list.length - 1].to !== null) {
    ends.push({
      key: `bands/${list.length - 1}`,
      message: 'There is a gap above the last band.',
      hint: 'Leave out its `to`.',
    });
  }
  return [...rangeConflicts('bands', 'band', list), ...ends];
}

/** The settings `bands` and `inclusive`, where each band also has `params`. */
export function bandParams(
  meaning: string,
  params: Params,
  isOptional: boolean,
  conflicts?: Form['conflicts'],
): Record<'bands' | 'inclusive', Param> {
  const from = money('start of the band', 'The price at which the band begins.', { default: 0 });
  const to = optional(money('end of the band', 'The price at which the band ends.'), 'where the next begins');
  const band: Form = { name: 'band', meaning, params: { from, to, ...params }, conflicts };
  return {
    bands: listOf(
      option('table of price bands', 'The price bands, from the lowest up, with no gap or overlap.', [band]),
      isOptional ? { default: [] } : { least: 1 },
    ),
    inclusive: word(
      'edge that belongs to a band',
      'The band to which a price belongs if it lies exactly on the edge between two bands.',
      { lower: 'The band that begins at that price.', upper: 'The band that ends at that price.' },
      'lower',
    ),
  };
}

export function bandsOf(what: string, params: Params): Form {
  const meaning = `${what} that depends on the price.`;
  return {
    name: 'bands',
    meaning,
    gathers: 'bands',
    params: bandParams(`${what} for one range of prices.`, params, false),
    conflicts: bandConflicts,
  };
}

export function isBanded<B extends Band>(data: Data): data is Banded<B> {
  return isSettings(data) && data.kind === 'bands';
}

/** The lowest price in millionths that belongs to the band. */
export function lowestIn({ from }: Band, inclusive: Inclusive): number {
  return inclusive === 'upper' && from > 0 ? from + 1 : from;
}

export function bandAt<B extends Band>(
  { bands, inclusive }: { bands: readonly B[]; inclusive: Inclusive },
  price: number,
): B | undefined {
  for (let index = bands.length - 1; index >= 0; index--)
    if (price >= lowestIn(bands[index], inclusive)) return bands[index];
  return undefined;
}
