/** Turns random bits into the three shapes from which every distribution is made. */
import { exp, ln } from '../portable.js';
import { HEIGHT, LAYERS, SAFE, SPACING, TAIL } from './ziggurat.js';

/** 32 random bits, as a signed number. */
export type Bits = () => number;

const PER_DRAW = 1 / 0x100000000;

/** Between 0 and 1, and never either of them. */
function uniform(bits: Bits): number {
  return ((bits() >>> 0) + 0.5) * PER_DRAW;
}

/** With a mean of 1. `drawn` picks a layer of the ziggurat and a place in it. */
function exponential(drawn: number, bits: Bits): number {
  const layer = drawn & (LAYERS - 1);
  const value = ((drawn >>> 8) + 0.5) * SPACING[layer];
  if (drawn >>> 8 < SAFE[layer]) return value;
  if (layer === 0) return TAIL + exponential(bits(), bits);
  const height = HEIGHT[layer] + uniform(bits) * (HEIGHT[layer + 1] - HEIGHT[layer]);
  return height < exp(-value) ? value : exponential(bits(), bits);
}

function fillUniform(block: Float64Array, bits: Bits): void {
  for (let index = 0; index < block.length; index++) block[index] = uniform(bits);
}

function fillExponential(block: Float64Array, bits: Bits): void {
  for (let index = 0; index < block.length; index++) {
    const drawn = bits();
    const layer = drawn & (LAYERS - 1);
    // Nearly every draw takes the first branch, which repeats the start of `exponential` to spare the call.
    if (drawn >>> 8 < SAFE[layer]) block[index] = ((drawn >>> 8) + 0.5) * SPACING[layer];
    else block[index] = exponential(drawn, bits);
  }
}

/** Marsaglia's polar method, which gives two values at a time. */
function fillNormal(block: Float64Array, bits: Bits): void {
  for (let index = 0; index < block.length;) {
    const x = 2 * uniform(bits) - 1;
    const y = 2 * uniform(bits) - 1;
    const square = x * x + y * y;
    if (square >= 1) continue;
    const scale = Math.sqrt((-2 * ln(square)) / square);
    block[index++] = x * scale;
    block[index++] = y * scale;
  }
}

export const SHAPES = { uniform: fillUniform, exponential: fillExponential, normal: fillNormal };
export type Shape = keyof typeof SHAPES;
