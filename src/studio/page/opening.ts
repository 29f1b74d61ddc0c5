/** Opens the scenarios and results that the user picks. */
import type { Choice } from '../parts.js';
import { desktop } from './desktop.js';
import { button, byId, make, pick, showPane } from './dom.js';
import { openResults } from './results.js';
import { forText } from './workers.js';

export function labelOf({ kind, path }: Choice): string {
  return kind === 'scenario' ? path : `The results${path && ` in ${path}`}`;
}

/** None, if the user picks nothing. */
export async function pickChoices(what: 'files' | 'folder'): Promise<Choice[]> {
  const picked = await pick(what);
  return picked ? forText.choicesIn(picked) : [];
}

export async function openChoice(choice: Choice): Promise<void> {
  if (choice.kind === 'results') return openResults(choice);
  if (!desktop.mayReplace()) return;
  desktop.load(await forText.gather(choice));
  showPane('results', false);
  byId('run').focus();
}

export async function open(what: 'files' | 'folder'): Promise<void> {
  const choices = await pickChoices(what);
  if (choices.length === 1) return openChoice(choices[0]);
  if (choices.length === 0) return;
  byId('choice-list').replaceChildren(
    ...choices.map((each) =>
      make(
        'li',
        {},
        button(labelOf(each), () => openChoice(each)),
      ),
    ),
  );
  showPane('choices');
}
