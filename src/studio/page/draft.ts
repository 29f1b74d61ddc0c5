/** Keeps the text across a reload. Each tab has its own draft, and the latest of any tab outlasts the browser. */
import type { Project } from '../parts.js';

const KEY = 'mkt-studio-draft';

export interface Draft extends Project {
  /** Whether it differs from what was last opened or saved. */
  isEdited: boolean;
}

type Stored = Omit<Draft, 'files'> & { files: [path: string, content: string, isText: boolean][] };

function inBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

/** Whether the browser took it. If not, no older draft is left to pass for this one. */
export function keepDraft(draft: Draft): boolean {
  const files = [...draft.files].map(([path, content]) =>
    typeof content === 'string' ? [path, content, true] : [path, inBase64(content), false],
  );
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(KEY, JSON.stringify({ ...draft, files }));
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
      stored.files.map(([path, content, isText]) => [
        path,
        isText ? content : Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0)),
      ]),
    );
    return typeof files.get(stored.main) === 'string' ? { ...stored, files } : undefined;
  } catch {
    return undefined;
  }
}
