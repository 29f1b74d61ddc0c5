/** Keeps the text across a reload. Each tab has its own draft, and the latest of any tab outlasts the browser. */
import { fromBase64, toBase64 } from '../base64.js';
import type { Project } from '../parts.js';

const KEY = 'mkt-studio-draft';

export interface Draft extends Project {
  /** Whether it differs from what was last opened or saved. */
  isEdited: boolean;
}

type Stored = Omit<Draft, 'files'> & { files: [path: string, content: string, isText: boolean][] };

/** A draft is stored at every keystroke, and its tables never change. */
const encoded = new WeakMap<Uint8Array, string>();

function textOf(table: Uint8Array): string {
  const text = encoded.get(table) ?? toBase64(table);
  encoded.set(table, text);
  return text;
}

/** Whether the browser took it. If not, no older draft is left to pass for this one. */
export function keepDraft(draft: Draft): boolean {
  const files = [...draft.files].map(([path, content]) =>
    typeof content === 'string' ? [path, content, true] : [path, textOf(content), false],
  );
  const stored = JSON.stringify({ ...draft, files });
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(KEY, stored);
    return true;
  } catch {
    forgetDraft();
    return false;
  }
}

export function forgetDraft(): void {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.removeItem(KEY);
  } catch {
    // A browser that allows no storage has no draft.
  }
}

/** Nothing if there is none, or it is damaged. */
export function draftOf(owner: 'tab' | 'browser'): Draft | undefined {
  try {
    const stored = JSON.parse((owner === 'tab' ? sessionStorage : localStorage).getItem(KEY) ?? '') as Stored;
    const files = new Map(
      stored.files.map(([path, content, isText]) => [path, isText ? content : fromBase64(content)]),
    );
    return typeof files.get(stored.main) === 'string' ? { ...stored, files } : undefined;
  } catch {
    return undefined;
  }
}
