import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import xor4096 from 'seedrandom/lib/xor4096.js';
import type { Side } from '../side.js';
import { SHAPES, type Bits, type Shape } from './shapes.js';

/** Draws are made a block at a time, in a tight loop of their own. The size of a block does not change them. */
const BLOCK = 128;

/** One sequence of random numbers, all of one shape. */
export class Stream {
  private readonly block = new Float64Array(BLOCK);
  private used = BLOCK;

  constructor(
    private readonly bits: Bits,
    private readonly fill: (block: Float64Array, bits: Bits) => void,
  ) {}

  next(): number {
    if (this.used === BLOCK) this.refill();
    return this.block[this.used++];
  }

  private refill(): void {
    this.fill(this.block, this.bits);
    this.used = 0;
  }

  /** For a uniform stream. */
  side(chanceOfBuy: number): Side {
    return +(this.next() < chanceOfBuy) as Side;
  }
}

/**
 * The streams of one owner in one run, each made when it is first asked for. A stream's key holds no arm and no
 * position in the file, which is what pairs the runs of two arms.
 */
export class Streams {
  private readonly made = new Map<string, Stream>();
  private readonly prefix: string;

  constructor(seed: number, replication: number, owner: string) {
    this.prefix = `${seed}/${replication}/${owner}`;
  }

  of(shape: Shape, purpose: string): Stream {
    const name = `${purpose}/${shape}`;
    let stream = this.made.get(name);
    if (!stream) {
      stream = new Stream(xor4096(bytesToHex(sha256(`${this.prefix}/${name}`))).int32, SHAPES[shape]);
      this.made.set(name, stream);
    }
    return stream;
  }
}
