import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { lexer } from '../../grammar/tokens.js';

export const SHIPPED = readdirSync('scenarios', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.mkt'))
  .sort()
  .map((name) => ({ file: join('scenarios', name), text: readFileSync(join('scenarios', name), 'utf8') }));

/** MKT_FUZZ=20 makes the random tests twenty times as long. */
export const EFFORT = Number(process.env.MKT_FUZZ ?? 1);

export function dice(seed) {
  const random = seedrandom(String(seed));
  const below = (count) => Math.floor(random() * count);
  return { random, below, pick: (list) => list[below(list.length)] };
}

const ODD =
  `{ } ( ) [ ] = , . : " - * / % # $ 0 -1 0.5 1e308 1e-30 9007199254740993 $0 $1e9 0% none to by let import __proto__
  constructor toString uncertain calibrate sweep proposal baseline add remove \u0000 \ud800 é 😀 [] uniform(1,0) choice()`.split(
    /\s+/,
  );

/** A few tokens are dropped, doubled, or replaced by another of the file or by something odd. */
export function mutate(text, { below, pick }) {
  const { tokens } = lexer.tokenize(text);
  const chosen = Array.from({ length: 1 + below(3) }, () => pick(tokens)).sort((a, b) => b.startOffset - a.startOffset);
  return chosen.reduce((result, { startOffset, image, tokenType }) => {
    const alike = pick(tokens.filter((other) => other.tokenType === tokenType)).image;
    const replacement = pick(['', `${image} ${image}`, pick(tokens).image, alike, alike, pick(ODD), pick(ODD)]);
    return result.slice(0, startOffset) + replacement + result.slice(startOffset + image.length);
  }, text);
}
