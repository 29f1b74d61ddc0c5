import type { Settings } from './settings/data.js';
import { flag, listOf, optional, real, text, whole } from './settings/declare.js';
import type { Conflict, Form, NumberSpec, Param } from './settings/params.js';

/** The largest `shape` of an Erlang distribution. */
export const MOST_SUMMED = 1000;

/** One value for each agent, from a table. The plan holds the values, under the name in `table`. */
export const column: Form = {
  name: 'column',
  label: 'values from a table',
  meaning: 'One value for each agent, from a column of a CSV file or an `.xlsx` workbook.',
  params: {
    file: text('file', 'The file, relative to the file that names it.'),
    name: text('column', 'The heading of the column.'),
    reuse: flag(
      'reuse of rows',
      'Whether replications beyond the last in the table take its rows again, from the first.',
    ),
  },
};

function uniform(value: (label: string, meaning: string) => Param<number>): Form {
  return {
    name: 'uniform',
    meaning: 'Any value from `low` to `high`, equally likely. For a whole number, both ends are included.',
    params: { low: value('minimum', 'The smallest value.'), high: value('maximum', 'The largest value.') },
    conflicts: ({ low, high }: Settings): Conflict[] =>
      Number(low) > Number(high)
        ? [{ key: 'high', message: '`high` is below `low`.', hint: 'Write the smaller value first.' }]
        : [],
  };
}

function choice(value: (label: string, meaning: string) => Param<number>): Form {
  return {
    name: 'choice',
    meaning: 'One of the listed values. They are equally likely unless you give `weights`.',
    gathers: 'values',
    params: {
      values: listOf(value('list of values', 'The values to choose from.'), { least: 1 }),
      weights: optional(
        listOf(real('list of weights', 'How likely each value is, relative to the others.')),
        'equal chances',
      ),
    },
    conflicts({ values, weights }: Settings): Conflict[] {
      if (!Array.isArray(weights) || !Array.isArray(values)) return [];
      if (weights.length !== values.length) {
        const message = `There are ${values.length} values but ${weights.length} weights.`;
        return [{ key: 'weights', message, hint: 'Give one weight for each value.' }];
      }
      const hint = 'Give at least one value a weight above 0.';
      return weights.some((weight) => weight !== 0) ? [] : [{ key: 'weights', message: 'Every weight is 0.', hint }];
    },
  };
}

function declareFor(host: NumberSpec): Form[] {
  const value = (label: string, meaning: string): Param<number> => ({
    ...host,
    drawn: undefined,
    default: undefined,
    label,
    meaning,
  });
  const loose = { type: 'number', unit: host.unit, max: host.max } as const;
  const scale = (label: string, meaning: string): Param<number> => ({ ...loose, above: 0, label, meaning });
  return [
    uniform(value),
    {
      name: 'exponential',
      meaning: 'The exponential distribution, which gives mostly small values and a few large ones.',
      params: { mean: scale('mean', 'The mean.') },
    },
    {
      name: 'normal',
      meaning: 'The normal distribution, with this mean and standard deviation.',
      params: {
        mean: { ...loose, min: host.min ?? host.above, label: 'mean', meaning: 'The mean.' } as Param<number>,
        sd: { ...loose, min: 0, label: 'standard deviation', meaning: 'The standard deviation.' } as Param<number>,
      },
    },
    {
      name: 'lognormal',
      meaning: 'A value whose logarithm is normally distributed, with the standard deviation `sigma`.',
      params: {
        median: scale('median', 'The median.'),
        sigma: real('log standard deviation', 'The standard deviation of the logarithm.', { max: 20 }),
      },
    },
    {
      name: 'pareto',
      meaning: 'A power law: the chance of exceeding x is (`minimum` / x) to the power `shape`.',
      params: {
        minimum: scale('minimum', 'The smallest value.'),
        shape: real('shape', 'Smaller means a heavier tail.', { above: 0 }),
      },
    },
    {
      name: 'erlang',
      meaning:
        'The sum of `shape` exponential values. It varies less than a single exponential value with the same mean.',
      params: {
        mean: scale('mean', 'The mean of the sum.'),
        shape: whole('shape', 'How many values are summed.', { max: MOST_SUMMED }),
      },
    },
    choice(value),
  ];
}

const declared = new WeakMap<NumberSpec, Form[]>();

/** The distributions that may stand for a setting. Their own settings take its unit and range. */
export function distributionsFor(host: NumberSpec): Form[] {
  let kinds = declared.get(host);
  if (!kinds) declared.set(host, (kinds = declareFor(host)));
  return kinds;
}

/** All that may be written in place of a plain value. */
export function drawnForms(host: NumberSpec): Form[] {
  if (!host.drawn) return [];
  return host.drawn === 'agent' ? [...distributionsFor(host), column] : distributionsFor(host);
}
