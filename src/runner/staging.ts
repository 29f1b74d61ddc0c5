/**
 * Replaces a set of files in a folder, all or none.
 *
 * The new files are first written in full to a draft folder inside it. One rename then marks the draft as ready, and
 * its files are moved into place. A kill or a full disk before that rename leaves the old files as they were; after
 * it, the next command that opens the folder finishes the move.
 */
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

const READY = '.mkt-ready';
const DRAFT = /^\.mkt-draft-(\d+)$/;
const BUFFER = 0x100000;

export function finishPendingMove(folder: string): void {
  const ready = join(folder, READY);
  if (!existsSync(ready)) return;
  for (const name of readdirSync(ready)) renameSync(join(ready, name), join(folder, name));
  rmdirSync(ready);
}

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

class DraftFile {
  private readonly descriptor: number;
  private pending = '';

  constructor(path: string) {
    this.descriptor = openSync(path, 'w');
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= BUFFER) this.flush();
  }

  private flush(): void {
    writeFileSync(this.descriptor, this.pending);
    this.pending = '';
  }

  finish(): void {
    this.flush();
    fsyncSync(this.descriptor);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

/** Starts a file, and returns the function that adds text to it. */
export type OpenDraft = (name: string) => (text: string) => void;

export function replaceFiles(folder: string, fill: (open: OpenDraft) => void): void {
  mkdirSync(folder, { recursive: true });
  finishPendingMove(folder);
  for (const name of readdirSync(folder)) {
    const pid = DRAFT.exec(name)?.[1];
    if (pid !== undefined && !isRunning(Number(pid))) rmSync(join(folder, name), { recursive: true });
  }
  const draft = join(folder, `.mkt-draft-${process.pid}`);
  const files: DraftFile[] = [];
  mkdirSync(draft);
  try {
    try {
      fill((name) => {
        const file = new DraftFile(join(draft, name));
        files.push(file);
        return (text) => file.write(text);
      });
      for (const file of files) file.finish();
    } finally {
      for (const file of files) file.close();
    }
    renameSync(draft, join(folder, READY));
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  finishPendingMove(folder);
}
