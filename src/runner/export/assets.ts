/** The build puts these files beside the bundle. Run from its sources, mkt takes those of the latest build. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export function assetPath(name: string): string {
  return fileURLToPath(new URL(`${import.meta.url.endsWith('.ts') ? '../../../dist' : '.'}/${name}`, import.meta.url));
}

export function asset(name: string): Uint8Array<ArrayBuffer> {
  return readFileSync(assetPath(name));
}
