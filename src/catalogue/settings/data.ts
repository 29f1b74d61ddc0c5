/** Plain data, as it stands in a run plan. */
export type Data = number | string | boolean | null | Data[] | Settings;
export interface Settings {
  [key: string]: Data;
}

/** One of several forms, with its settings: `batch(every = 5 steps)` is `{ kind: 'batch', every: 5 }`. */
export interface Chosen extends Settings {
  kind: string;
}

export function isSettings(data: Data | undefined): data is Settings {
  return typeof data === 'object' && data !== null && !Array.isArray(data);
}

/** For parts of a plan, whose keys always come in the catalogue's order. */
export function isSameData(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
