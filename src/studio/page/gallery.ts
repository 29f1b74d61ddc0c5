/** The first screen: our own scenarios, to open and change. */
import { desktop } from './desktop.js';
import { button, byId, make } from './dom.js';
import { openChoice } from './opening.js';
import { parts } from './workers.js';

export function fillGallery(): void {
  const files = new Map(parts.scenarios);
  const shelves = parts.gallery.flatMap(({ title, about, entries }) => [
    make('h3', {}, title),
    make('p', {}, about),
    make(
      'ul',
      { className: 'cards' },
      ...entries.map((entry) =>
        make(
          'li',
          {},
          button(entry.title, () => openChoice({ kind: 'scenario', path: entry.path, files })),
          make('p', {}, entry.about),
        ),
      ),
    ),
  ]);
  byId('shelves').replaceChildren(...shelves);
  const offerDraft = (): void => {
    byId('draft').hidden = byId('to-work').hidden = desktop.isEmpty;
    byId('draft-name').textContent = desktop.choice.path;
  };
  desktop.addEventListener('change', offerDraft);
  offerDraft();
}
