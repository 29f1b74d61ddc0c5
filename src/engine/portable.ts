/**
 * Logarithms and powers that give the same bits on every machine and Node version, which those of `Math` do not.
 * `Math.sqrt` and the four arithmetic operations are exact by IEEE 754, and need no stand-in.
 */
import exp from '@stdlib/math-base-special-exp';
import ln from '@stdlib/math-base-special-ln';
import log1p from '@stdlib/math-base-special-log1p';

export { exp, ln, log1p };

/** For a positive base. */
export function pow(base: number, exponent: number): number {
  return exp(exponent * ln(base));
}

/**
 * ln(a / b). For the nearly equal prices of a return it sums the series of 2 artanh((a - b) / (a + b)), which is exact
 * to the last bit or two there, and several times faster.
 */
export function lnRatio(a: number, b: number): number {
  const s = (a - b) / (a + b);
  const square = s * s;
  if (!(square < 4e-4)) return ln(a / b);
  return s * (2 + square * (2 / 3 + square * (2 / 5 + square * (2 / 7 + square * (2 / 9)))));
}
