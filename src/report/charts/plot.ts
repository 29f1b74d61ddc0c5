/** Draws with Observable Plot, without a browser, to SVG that can stand inline. */
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { show } from '../numbers.js';

/** The palette of Okabe and Ito, which people with any common colour blindness can tell apart. Grey is the baseline. */
const ARM_COLOURS = ['#6b7280', '#0072b2', '#e69f00', '#cc79a7', '#009e73', '#56b4e9', '#d55e00', '#000000'];
export const INK = '#1b1f24';

export function armColour(index: number): string {
  return ARM_COLOURS[index % ARM_COLOURS.length];
}

/** For values in an order: from dark to light, so that the order survives a grey print. */
export function orderedColours(count: number): string[] {
  const scale = Plot.scale({ color: { type: 'linear', scheme: 'viridis', domain: [0, 1] } });
  return Array.from(
    { length: count },
    (_, index) => scale.apply(count === 1 ? 0.3 : 0.08 + (0.82 * index) / (count - 1)) as string,
  );
}

/** Writes an axis's ticks with the digits that they have, and no more. */
export function ticksIn(unit: string, isChange = false): (value: number) => string {
  return (value) => {
    const scaled = Math.abs(Number((value * (unit === 'fraction' ? 100 : 1)).toPrecision(12)));
    const [, decimals = ''] = scaled.toFixed(9).replace(/0+$/, '').split('.');
    const text = show(value, unit, scaled > 0 && scaled < 1e-9 ? 10 : decimals.length);
    return isChange ? `${value > 0 ? '+' : ''}${text.replace('%', ' pts')}` : text;
  };
}

/** Room for the widest label of a vertical axis that spans these values. */
export function marginFor(values: readonly (number | null)[], write: (value: number) => string): number {
  const known = values.filter((value) => value !== null);
  const [low, high] = [
    known.reduce((a, b) => Math.min(a, b), Infinity),
    known.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const step = Number(((high - low) / 5 || Math.abs(high) || 1).toExponential(0).replace(/^\d/, '1'));
  return known.length === 0
    ? 40
    : 14 + 6.2 * Math.max(...[low, high].map((value) => write((Math.round(value / step) + 1) * step).length));
}

let document: Document | undefined;

/** Charts are drawn at a phone's width, and grow with the page. */
export function draw(description: string, options: Plot.PlotOptions): string {
  document ??= parseHTML('<!doctype html><html><body></body></html>').document;
  const svg = Plot.plot({ width: 350, height: 190, marginRight: 18, document, className: 'chart', ...options });
  svg.querySelector('style')?.remove();
  for (const name of ['width', 'height', 'class', 'font-family']) svg.removeAttribute(name);
  svg.setAttribute('role', 'img');
  svg.setAttribute('font-size', '11');
  svg.setAttribute('aria-label', description.replace(/[<>&"]/g, ' '));
  // Coordinates to a hundredth of a pixel are plenty, and are the same on every machine.
  return svg.outerHTML.replace(/ (?:d|transform|c?[xy][12]?|r|width|height)="[^"]*"/g, (attribute) =>
    attribute.replace(/\d+\.\d{3,}(?:e-?\d+)?/g, (number) => String(Number(Number(number).toFixed(2)))),
  );
}
