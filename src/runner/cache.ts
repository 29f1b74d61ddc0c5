import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { ENGINE_VERSION } from '../catalogue/version.js';
import type { RunCache } from '../study/dispatch.js';
import type { Job, JobResult } from './engine.js';
import { reasonFor } from './file-errors.js';

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** Two jobs with the same key give the same bytes. */
export function keyOf(job: Job): string {
  return sha256(`${ENGINE_VERSION}\n${JSON.stringify(job)}`);
}

export function defaultCacheFolder(): string {
  return process.env.MKT_CACHE_DIR || envPaths('mkt', { suffix: '' }).cache;
}

/**
 * Finished runs, one to a file. The first line of a file is a checksum of its key and its result, so a file that is
 * damaged, cut short or in the wrong place counts as absent. The cache is never needed: it only saves time.
 */
export class Cache implements RunCache {
  readonly keyOf = keyOf;
  private isWritable = true;

  constructor(
    private readonly folder: string,
    private readonly warn: (message: string) => void,
  ) {}

  get(key: string): JobResult | undefined {
    try {
      const [checksum, body = ''] = readFileSync(join(this.folder, key.slice(0, 2), key), 'utf8').split('\n');
      return checksum === sha256(key + body) ? (JSON.parse(body) as JobResult) : undefined;
    } catch {
      return undefined;
    }
  }

  set(key: string, result: JobResult): void {
    if (!this.isWritable) return;
    const body = JSON.stringify(result);
    const folder = join(this.folder, key.slice(0, 2));
    const draft = join(folder, `${randomUUID()}.tmp`);
    let hasFolder = false;
    try {
      mkdirSync(folder, { recursive: true });
      hasFolder = true;
      writeFileSync(draft, `${sha256(key + body)}\n${body}`);
      renameSync(draft, join(folder, key));
    } catch (error) {
      this.isWritable = false;
      if (hasFolder) rmSync(draft, { force: true });
      this.warn(`Runs are not being cached in ${this.folder}: ${reasonFor(error)}.`);
    }
  }
}
