/** The studio's first screen, from the titles and the questions in our own scenario files. */
import type { GalleryEntry, Parts } from '../src/studio/parts.js';

const SHELVES = {
  proposals: ['Questions of today', 'Most take a minute or two to run. Put in your own stock, or change the rule.'],
  history: ['Real reforms', 'Each sets what the model predicts beside what followed, misses included.'],
  papers: ['Published studies', 'Each reproduces a paper. Some take hours in full, so lower their replications first.'],
  examples: ['Examples', 'Each shows one part of the language.'],
};

/** A file with no question is described by the first sentence of its opening comment. */
function entryOf(path: string, text: string): GalleryEntry {
  const title = /^scenario "(.*?)"/m.exec(text)?.[1];
  const comment = /^(?:#.*\n)+/.exec(text)?.[0].replace(/^# ?/gm, '').replaceAll('\n', ' ');
  const about =
    /^scenario .*\n(?: .*\n)*? {2}about = "(.*)"/m.exec(text)?.[1] ?? /^.*?[.?](?= |$)/.exec(comment ?? '')?.[0];
  if (!title || !about)
    throw new Error(`${path} needs a title, and an \`about\` or an opening comment, for the gallery.`);
  return { path, title, about };
}

export function galleryOf(scenarios: Parts['scenarios']): Parts['gallery'] {
  return Object.entries(SHELVES).map(([folder, [title, about]]) => ({
    title,
    about,
    entries: scenarios
      .filter(([path]) => new RegExp(`^${folder}/[^/]+\\.mkt$`).test(path))
      .map(([path, text]) => entryOf(path, text)),
  }));
}
