/**
 * Replaces a set of files in a folder, all or none.
 *
 * The new files are first written in full to a draft folder inside it. One rename then marks the draft as ready, and
 * its files are moved into place. A kill or a full disk before that rename leaves the old files as they were; after
 * it, the next command that opens the folder finishes the move.
 *
 * A move can also be refused half-way, as Windows does while Excel has a file open. So copies of the old files are
 * made beforehand, and those that were already replaced are then moved back in the same way.
 */
import {
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { aboutFile } from './file-errors.js';

const READY = '.mkt-ready';
/** The old files that are to be moved back. It outranks a draft that is ready. */
const UNDO = '.mkt-undo';
const DRAFT = /^\.mkt-draft-(\d+)$/;
/** In a draft, an empty file with this ending stands for the absence of the file so named. */
const ABSENT = '.absent';
const BUFFER = 0x100000;

function nameOf(entry: string): string {
  return entry.endsWith(ABSENT) ? entry.slice(0, -ABSENT.length) : entry;
}

function moveAll(from: string, folder: string): void {
  for (const entry of readdirSync(from).sort()) {
    const name = nameOf(entry);
    aboutFile(name, () => {
      if (entry === name) return renameSync(join(from, entry), join(folder, name));
      if (existsSync(join(folder, name))) unlinkSync(join(folder, name));
      unlinkSync(join(from, entry));
    });
  }
  rmdirSync(from);
}

export function finishPendingMove(folder: string): void {
  const [ready, undo] = [join(folder, READY), join(folder, UNDO)];
  if (existsSync(undo)) {
    rmSync(ready, { recursive: true, force: true });
    moveAll(undo, folder);
  } else if (existsSync(ready)) moveAll(ready, folder);
}

/** A draft is no part of the results, so one that cannot be removed now is left for a later run. */
function discard(draft: string): void {
  try {
    rmSync(draft, { recursive: true, force: true });
  } catch {
    return;
  }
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

function writeDraft(draft: string, fill: (open: OpenDraft) => void): void {
  const files: DraftFile[] = [];
  try {
    fill((name) => {
      const file = aboutFile(name, () => new DraftFile(join(draft, name)));
      files.push(file);
      return (text) => file.write(text);
    });
    for (const file of files) file.finish();
  } finally {
    for (const file of files) file.close();
  }
}

/** Puts into `copies` what would bring the file back to its present state, and returns the name of that entry. */
function keep(folder: string, name: string, copies: string): string {
  if (!existsSync(join(folder, name))) {
    writeFileSync(join(copies, name + ABSENT), '');
    return name + ABSENT;
  }
  aboutFile(name, () => copyFileSync(join(folder, name), join(copies, name), constants.COPYFILE_FICLONE));
  return name;
}

/** Writes the files that `fill` opens, and removes those that are `unwanted`. */
export function replaceFiles(folder: string, fill: (open: OpenDraft) => void, unwanted: readonly string[]): void {
  mkdirSync(folder, { recursive: true });
  finishPendingMove(folder);
  for (const name of readdirSync(folder)) {
    const pid = DRAFT.exec(name)?.[1];
    if (pid !== undefined && !isRunning(Number(pid))) discard(join(folder, name));
  }
  const work = join(folder, `.mkt-draft-${process.pid}`);
  const [draft, copies, undo] = ['new', 'old', 'undo'].map((name) => join(work, name));
  const ready = join(folder, READY);
  try {
    for (const each of [work, draft, copies, undo]) mkdirSync(each);
    writeDraft(draft, fill);
    for (const name of unwanted) writeFileSync(join(draft, name + ABSENT), '');
    const kept = readdirSync(draft).map((entry) => ({ entry, copy: keep(folder, nameOf(entry), copies) }));
    renameSync(draft, ready);
    try {
      moveAll(ready, folder);
    } catch (error) {
      for (const { entry, copy } of kept)
        if (!existsSync(join(ready, entry))) renameSync(join(copies, copy), join(undo, copy));
      renameSync(undo, join(folder, UNDO));
      finishPendingMove(folder);
      throw error;
    }
  } finally {
    discard(work);
  }
}
