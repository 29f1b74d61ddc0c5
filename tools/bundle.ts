import { build, type BuildOptions } from 'esbuild';

export const COMMON = {
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  outdir: 'dist',
  write: false,
  logLevel: 'warning',
  // Some of the bundled packages are CommonJS, and ask for Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
} satisfies BuildOptions;

/**
 * esbuild turns every top-level `const` into `var`, and V8 then reads it from memory each time where it could have
 * folded it into the code. That costs a quarter of the engine's speed, so our own constants are turned back.
 */
export function restoreConstants(bundle: string): string {
  return bundle
    .split(/^(?=\/\/ \S+\/\S+$)/m)
    .map((part) => (part.startsWith('// src/') ? part.replace(/^var (?=\w+ = )/gm, 'const ') : part))
    .join('');
}

/** Bundles code that runs the engine into one file. */
export async function bundleForSpeed(entry: string): Promise<string> {
  const { outputFiles } = await build({ ...COMMON, entryPoints: [entry] });
  return restoreConstants(outputFiles[0].text);
}
