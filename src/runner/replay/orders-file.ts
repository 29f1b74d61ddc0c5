/** Opens a file of orders so that it can be read several times, and never whole. */
import { fstatSync, openSync } from 'node:fs';
import type { Bytes } from '../../language/tables/bytes.js';
import { InputError } from '../../study/input-error.js';
import { readAt, type Scratch } from './scratch.js';

/** The temporary file grows to a few times this. */
const LARGEST = 1_000_000_000;
const BLOCK = 0x40000;

function checkSize(size: number): number {
  if (size > LARGEST) throw new InputError(`it is larger than ${LARGEST / 1e9} GB`);
  return size;
}

/** A pipe can be read only once, so what comes through it is kept. */
function copied(descriptor: number, scratch: Scratch): Bytes {
  const blocks: (() => Buffer)[] = [];
  let size = 0;
  do {
    const block = readAt(descriptor, null, BLOCK);
    size = checkSize(size + block.length);
    blocks.push(scratch.keep(block));
  } while (size === blocks.length * BLOCK);
  return {
    size,
    slice(start, end) {
      const first = Math.floor(start / BLOCK);
      const joined = Buffer.concat(blocks.slice(first, Math.ceil(end / BLOCK)).map((block) => block()));
      return joined.subarray(start - first * BLOCK, end - first * BLOCK);
    },
  };
}

/** The file stays open until the process ends. */
export function contentOf(file: string, scratch: Scratch): Bytes {
  const descriptor = openSync(file, 'r');
  const stats = fstatSync(descriptor);
  if (!stats.isFile()) return copied(descriptor, scratch);
  return { size: checkSize(stats.size), slice: (start, end) => readAt(descriptor, start, end - start) };
}
