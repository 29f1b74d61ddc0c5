/** Lists that are too long for memory. They wait in a temporary file, which nothing outlives. */
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { reasonFor } from '../file-errors.js';
import { InputError } from '../../study/input-error.js';

/** In bytes. Below this no file is made. */
const IN_MEMORY = 4_000_000;
/** In characters. */
const BATCH = 0x8000;

/** Shorter than asked for only where the file ends. */
export function readAt(descriptor: number, start: number | null, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  let filled = 0;
  for (let count = 1; count > 0 && filled < length; filled += count)
    count = readSync(descriptor, bytes, filled, length - filled, start === null ? null : start + filled);
  return bytes.subarray(0, filled);
}

export class Scratch {
  private held = 0;
  private written = 0;
  private descriptor?: number;

  /** Returns what gives the bytes back. */
  keep(bytes: Buffer): () => Buffer {
    if ((this.held += bytes.length) <= IN_MEMORY) return () => bytes;
    return this.write(bytes);
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }

  private write(bytes: Buffer): () => Buffer {
    const [start, { length }] = [this.written, bytes];
    try {
      const descriptor = (this.descriptor ??= openUnnamed());
      writeFileSync(descriptor, bytes);
      this.written += length;
      return () => readAt(descriptor, start, length);
    } catch (error) {
      throw new InputError(
        `A long list of orders needs room in ${tmpdir()}, but ${reasonFor(error)}. Set ${process.platform === 'win32' ? 'TEMP' : 'TMPDIR'} to another folder.`,
      );
    }
  }
}

/** The file loses its name at once, so that it goes however the process ends. */
function openUnnamed(): number {
  const folder = mkdtempSync(join(tmpdir(), 'mkt-'));
  try {
    return openSync(join(folder, 'scratch'), 'wx+');
  } finally {
    try {
      rmSync(folder, { recursive: true });
    } catch {
      // Some versions of Windows keep the folder for as long as the file is open.
      process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
    }
  }
}

/** A list of plain data that grows at its end, and can be walked through any number of times. */
export class Spool<T> implements Iterable<T> {
  length = 0;
  private readonly batches: (() => Buffer)[] = [];
  private pending = '';

  constructor(private readonly scratch: Scratch) {}

  push(item: T): void {
    this.length++;
    this.pending += `,${JSON.stringify(item)}`;
    if (this.pending.length < BATCH) return;
    this.batches.push(this.scratch.keep(Buffer.from(this.pending)));
    this.pending = '';
  }

  *[Symbol.iterator](): Generator<T, undefined> {
    const parse = (text: string): T[] => JSON.parse(`[${text.slice(1)}]`) as T[];
    for (const batch of this.batches) yield* parse(batch().toString());
    yield* parse(this.pending);
  }
}

export function* inBatches<T>(items: Iterable<T>, size: number): Generator<T[]> {
  let batch: T[] = [];
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}
