/** Picks the two sides of a comparison. */
import type { Choice } from '../parts.js';
import { desktop } from './desktop.js';
import { byId, fillSelect, guarded, onClick } from './dom.js';
import { labelOf, pickChoices } from './opening.js';
import { compare } from './results.js';

/** Gives the side's choice at the time when it is asked. */
function side(name: 'before' | 'after'): () => Choice {
  const select = byId<HTMLSelectElement>(name);
  let picked: Choice[] = [];
  const list = (): void =>
    fillSelect(select, ['The scenario in the editor', ...picked.map(labelOf)], Math.min(1, picked.length));
  for (const what of ['files', 'folder'] as const)
    onClick(`${name}-${what}`, async () => {
      const choices = await pickChoices(what);
      if (choices.length > 0) picked = choices;
      list();
    });
  list();
  return () => picked[select.selectedIndex - 1] ?? desktop.choice;
}

export function prepareComparison(): void {
  const sides = [side('before'), side('after')];
  byId('comparison').onsubmit = guarded((event: Event) => {
    event.preventDefault();
    const choices = sides.map((chosen) => chosen());
    return compare(choices, choices.map(labelOf), byId<HTMLInputElement>('arm').value.trim() || undefined);
  });
}
