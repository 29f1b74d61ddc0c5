/** Joins the parts of the page. */
import { BUILD } from '../../catalogue/version.js';
import { prepareComparison } from './compare.js';
import { desktop } from './desktop.js';
import { alertWith, byId, onClick, showPane } from './dom.js';
import { draftOf } from './draft.js';
import { askQuestion, prepareForm } from './form.js';
import { fillGallery } from './gallery.js';
import { open } from './opening.js';
import { prepareResults } from './results.js';
import { forText, parts } from './workers.js';

/** With Ctrl, or the Command key. */
const SHORTCUTS: Partial<Record<string, string>> = { Enter: 'run', s: 'save', e: 'explain' };

const [reloaded, earlier] = [draftOf('tab'), draftOf('browser')];
const draft = reloaded ?? earlier;
if (draft) desktop.load(draft, draft.isEdited);

fillGallery();
prepareForm();
prepareResults();
prepareComparison();
byId('version').textContent = BUILD;
byId('notices').textContent = parts.notices;

for (const pane of ['gallery', 'compare', 'about'] as const) onClick(`to-${pane}`, () => showPane(pane));
for (const id of ['to-work', 'continue']) onClick(id, () => showPane('results'));
for (const id of ['new', 'start']) onClick(id, askQuestion);
for (const what of ['files', 'folder'] as const) onClick(`open-${what}`, () => open(what));
onClick('forget', () => desktop.mayReplace() && (desktop.clear(), showPane('gallery')));
onClick('dismiss', () => undefined);

addEventListener('keydown', (event) => {
  const id = SHORTCUTS[event.key];
  if (!id || !(event.ctrlKey || event.metaKey) || event.altKey || byId('work').hidden) return;
  event.preventDefault();
  byId(id).click();
});

showPane(reloaded ? 'results' : 'gallery', false);

void forText.isSupported().then((isSupported) => {
  if (!isSupported)
    alertWith('The studio cannot run studies or open files in this browser. Use Edge, Chrome or Firefox.');
});
