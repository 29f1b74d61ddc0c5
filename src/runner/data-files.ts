/** Reads a file of market data piece by piece, and unpacks it if it is gzip. */
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { reasonFor } from './file-errors.js';
import { InputError } from '../study/input-error.js';

const CHUNK = 0x40000;

async function* unpacked(file: string): AsyncGenerator<Uint8Array> {
  const pieces = createReadStream(file, { highWaterMark: CHUNK })[
    Symbol.asyncIterator
  ]() as NodeJS.AsyncIterator<Buffer>;
  const first = await pieces.next();
  if (first.done) return;
  const head = first.value;
  async function* all(): AsyncGenerator<Buffer> {
    yield head;
    yield* pieces;
  }
  // An error on the way also reaches whoever reads the last stream.
  yield* head[0] === 0x1f && head[1] === 0x8b
    ? pipeline(all, createGunzip({ chunkSize: CHUNK }), () => undefined)
    : all();
}

export async function* chunksOf(file: string): AsyncGenerator<Uint8Array> {
  try {
    yield* unpacked(file);
  } catch (error) {
    const isDamaged = (error as NodeJS.ErrnoException).code?.startsWith('Z_');
    throw new InputError(
      `Cannot read ${file}: ${isDamaged ? 'its gzip data is damaged or cut short' : reasonFor(error)}.`,
    );
  }
}
