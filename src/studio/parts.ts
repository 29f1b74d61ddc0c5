/** What the build puts into the studio's one file, and what its page and its workers hand each other. */

export interface GalleryEntry {
  path: string;
  title: string;
  about: string;
}

export interface Parts {
  /** The scripts of the two kinds of worker. */
  scripts: Record<'desk' | 'engine', string>;
  /** By name, packed with gzip and written in base 64. */
  binaries: Record<string, string>;
  /** Our own scenarios and tables, by their paths in `scenarios/`. */
  scenarios: [path: string, text: string][];
  gallery: { title: string; about: string; entries: GalleryEntry[] }[];
  notices: string;
}

/** A scenario, with its imports as text and its tables as bytes. Paths have forward slashes. */
export interface Project {
  main: string;
  files: Map<string, string | Uint8Array>;
}

/** Files that the user has picked, by path. One is read only if it is needed. */
export type Picked = Map<string, Blob | Uint8Array | string>;

/** A scenario or a results folder, among picked files. */
export interface Choice {
  kind: 'scenario' | 'results';
  path: string;
  files: Picked;
}

export interface Download {
  name: string;
  bytes: Uint8Array;
}

export function nameOf(path: string): string {
  return path.replace(/^.*\//, '');
}
