import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import type { Job, JobResult } from '../../engine/jobs.js';
import type { RunCache } from '../../study/dispatch.js';

/** About 100 MB. */
const MOST_RUNS = 50_000;

/** Finished runs, for as long as the page is open. The oldest make room for the newest. */
export class MemoryCache implements RunCache {
  private readonly results = new Map<string, JobResult>();
  private readonly hashes = new WeakMap<object, string>();

  /** The market is most of a job, and all replications share it, so it is hashed only once. */
  keyOf({ plan: { market, ...run }, ...recording }: Job): string {
    if (!this.hashes.has(market)) this.hashes.set(market, bytesToHex(sha256(JSON.stringify(market))));
    return bytesToHex(sha256(JSON.stringify([this.hashes.get(market), run, recording])));
  }

  get(key: string): JobResult | undefined {
    return this.results.get(key);
  }

  set(key: string, result: JobResult): void {
    this.results.set(key, result);
    if (this.results.size > MOST_RUNS) this.results.delete(this.results.keys().next().value as string);
  }
}
