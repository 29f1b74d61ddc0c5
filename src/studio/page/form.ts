/** The form for a new question. It writes the text beside it, and closes once that is edited, so that the two never disagree. */
import { CHANGES, examplesFor, RULEBOOKS, type Answers } from '../questions.js';
import { desktop } from './desktop.js';
import { byId, fillSelect, guarded, showPane } from './dom.js';
import { run } from './results.js';
import { forText } from './workers.js';

const FILE = 'question.mkt';
const form = byId<HTMLFormElement>('question');

/** Whether the answers could be written. */
async function write(isEdited: boolean): Promise<boolean> {
  try {
    const text = await forText.scenarioFor(Object.fromEntries(new FormData(form)) as Answers);
    desktop.load({ main: FILE, files: new Map([[FILE, text]]) }, isEdited);
    byId('form-fault').textContent = '';
    return true;
  } catch (error) {
    byId('form-fault').textContent = `${(error as Error).message} The text still has the earlier answer.`;
    return false;
  }
}

/** The fields that the user has filled in, and that no example may replace. */
const answered = new Set<string>();

function showExamples(): void {
  const change = CHANGES[byId<HTMLSelectElement>('change').selectedIndex];
  byId('amount-label').textContent = change.amount[0];
  const examples = examplesFor(RULEBOOKS[byId<HTMLSelectElement>('rulebook').selectedIndex], change);
  for (const [name, example] of Object.entries(examples))
    if (!answered.has(name)) (form.elements.namedItem(name) as HTMLInputElement).value = example;
}

export async function askQuestion(): Promise<void> {
  if (!desktop.mayReplace()) return;
  form.reset();
  answered.clear();
  showExamples();
  await write(false);
  showPane('form');
}

export function prepareForm(): void {
  fillSelect(
    byId('rulebook'),
    RULEBOOKS.map(({ label }) => label),
  );
  fillSelect(
    byId('change'),
    CHANGES.map(({ label }) => label),
  );
  form.oninput = guarded(({ target }: Event) => {
    answered.add((target as HTMLInputElement).name);
    // Another change asks for another amount.
    if (target === byId('change')) answered.delete('amount');
    showExamples();
    return write(true);
  });
  form.onsubmit = guarded(async (event: Event) => {
    event.preventDefault();
    if (await write(true)) await run();
  });
  desktop.addEventListener('edit', () => byId('form').hidden || showPane('results', false));
}
