/** The form for a new question. It writes the text beside it, and closes once that is edited, so that the two never disagree. */
import { CHANGES, RULEBOOKS, type Answers } from '../questions.js';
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

function askForAmount(): void {
  const [label, example] = CHANGES[byId<HTMLSelectElement>('change').selectedIndex].amount;
  byId('amount-label').textContent = label;
  byId<HTMLInputElement>('amount').value = example;
}

export async function askQuestion(): Promise<void> {
  if (!desktop.mayReplace()) return;
  form.reset();
  askForAmount();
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
    if (target === byId('change')) askForAmount();
    return write(true);
  });
  form.onsubmit = guarded(async (event: Event) => {
    event.preventDefault();
    if (await write(true)) await run();
  });
  desktop.addEventListener('edit', () => byId('form').hidden || showPane('results', false));
}
