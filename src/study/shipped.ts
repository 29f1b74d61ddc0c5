/** The scenario files that come with mkt. */
import { compileFile, type Analysis, type CompileOptions } from '../plan/compile.js';

/** Gives the scenario files in one folder of `scenarios/`, by their names without `.mkt`. */
type Shelf = (folder: string) => Map<string, string>;

export let shipped: Shelf;

/** This folder does no I/O, so whoever embeds it says where the files come from. */
export function provideShipped(shelf: Shelf): void {
  shipped = shelf;
}

let own: Pick<CompileOptions, 'rulebooks' | 'agents'> | undefined;

export function compileWithRulebooks(
  content: string | Uint8Array,
  options: CompileOptions,
  mayBePartial: boolean,
): Analysis {
  own ??= { rulebooks: shipped('rules'), agents: shipped('agents') };
  return compileFile(content, { ...own, ...options }, mayBePartial);
}
