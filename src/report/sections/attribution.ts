/** How much of each effect comes from each change. */
import type { Amount, Attribution } from '../../analysis/results.js';
import { heading, paragraph, section, table, type Block, type Line } from '../document.js';
import { show, showChange, showInterval } from '../numbers.js';
import type { View } from '../view.js';

export function excludesZero({ low, high }: Amount): boolean {
  return low !== null && high !== null && (low > 0 || high < 0);
}

function rowsOf(view: View, { metric, whole, parts, replications }: Attribution): Line[][] {
  const write = (value: number): string => showChange(value, view.unit(metric));
  const cells = (amount: Amount): string[] => [
    write(amount.value),
    showInterval(amount.low, amount.high, write),
    // A share of a whole that may be zero means nothing.
    show(excludesZero(whole) ? amount.value / whole.value : null, 'fraction', 0),
  ];
  const fewer = replications < view.plan.replications ? ` (${replications} replications)` : '';
  return [
    [{ code: metric }, `all together${fewer}`, ...cells(whole), ''],
    ...parts.map((part) => ['', { code: part.change }, ...cells(part), write(part.alone)]),
  ];
}

/** `chartsOf` gives the figures for one proposal, in a format that has them. */
export function attribution(view: View, chartsOf: (arm: string) => Block[] = () => []): Block[] {
  if (!view.plan.attribution) return [];
  return section('Which change does what', [
    ...view.plan.attribution.flatMap(({ arm }) => [
      heading(3, `${arm} against baseline`),
      ...chartsOf(arm),
      table(
        ['metric', 'change', '>its part', '>95% interval', '>share', '>by itself'],
        view.headlineRows(view.results.attribution, arm).flatMap((row) => rowsOf(view, row)),
      ),
    ]),
    paragraph(
      "A change's part is what it adds, averaged over every order in which the changes could be made (its Shapley " +
        'value). The parts add up to the whole. Where a part differs from the effect of the change by itself, the changes ' +
        `interact. The intervals are not corrected for their number.${view.atFirstPoint()}`,
      'aside',
    ),
  ]);
}
