/** Charts as PNG, in a font of our own, so that they are the same on every machine. */
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import type { Rasterise } from './word.js';

/** About 300 dots to the inch on a page. */
const ZOOM = 2.5;
/** The font has Latin, Greek and Cyrillic letters, and the usual punctuation and signs of currencies. */
const BEYOND_FONT = /[^\0-\u052f\u1e00-\u2027\u2030-\u205f\u20a0-\u20bf\u2212\ufffd]/u;

let loading: Promise<void> | undefined;

/** `asset` gives the files that the build puts beside the program. */
export async function rasteriser(asset: (name: string) => Uint8Array<ArrayBuffer>): Promise<Rasterise> {
  await (loading ??= initWasm(asset('resvg.wasm')));
  const font = { fontBuffers: ['arimo.ttf', 'arimo-bold.ttf'].map(asset), defaultFontFamily: 'Arimo' };
  return ({ svg }) => {
    const renderer = new Resvg(svg, { font, fitTo: { mode: 'zoom', value: ZOOM } });
    const image = renderer.render();
    const png = image.asPng();
    image.free();
    renderer.free();
    return { png, isWhole: !BEYOND_FONT.test(svg) };
  };
}
