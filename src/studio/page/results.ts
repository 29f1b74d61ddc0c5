/** The pane beside the text: a study's progress, then its report, its downloads and its replay. */
import { proxy } from 'comlink';
import { roughly } from '../../report/numbers.js';
import type { Choice } from '../parts.js';
import type { Format, Shown } from '../worker/studies.js';
import type { News } from '../worker/watching.js';
import { desktop } from './desktop.js';
import { alertWith, byId, download, fromReport, make, onClick, showPane } from './dom.js';
import { replay } from './replay.js';
import { forStudies } from './workers.js';

const status = byId('status');
let isBusy = false;
/** The scenario of the report in view, as it was when it ran. */
let source: Choice | undefined;

/** A report beside a text that it does not describe would mislead. */
function checkSource(): void {
  const { path, files } = desktop.choice;
  const isSame = (own: Choice): boolean =>
    own.path === path && [...files].every(([name, content]) => own.files.get(name) === content);
  byId('stale').hidden = source === undefined || isSame(source);
}

function showTab(tab: 'report' | 'replay'): void {
  for (const each of ['report', 'replay']) {
    byId(each).hidden = each !== tab;
    byId(`to-${each}`).ariaPressed = String(each === tab);
  }
}

/** The frame has an origin of its own, so the report can reach nothing of the page. */
function showReport(html: string): void {
  // A link to a section would otherwise lead to that place in the studio itself.
  const srcdoc = html.replaceAll('<a href="#', '<a href="about:srcdoc#');
  const frame = make('iframe', { title: 'The report', srcdoc });
  frame.sandbox.add('allow-scripts', 'allow-downloads');
  byId('report').replaceChildren(frame);
}

function tell({ words, part, estimates }: News): void {
  if (!isBusy) return;
  // A screen reader hears of each stage, and is spared the count of runs.
  (part === undefined ? status : byId('count')).textContent = words;
  if (part !== undefined && status.textContent !== 'Running.') status.textContent = 'Running.';
  if (part === undefined) byId('bar').removeAttribute('value');
  else byId<HTMLProgressElement>('bar').value = part;
  if (estimates) byId('estimates').replaceChildren(fromReport(estimates));
}

function setBusy(busy: boolean): void {
  isBusy = busy;
  byId('run').ariaDisabled = String(busy);
  byId('progress').hidden = !busy;
  byId('estimates').replaceChildren();
  byId('count').textContent = '';
  byId('study').hidden = busy || !byId('report').hasChildNodes();
}

/** `what` says what the report is of. An earlier report stays if the work fails. */
async function present(what: string, from: Choice | undefined, work: () => Promise<Shown>): Promise<void> {
  if (isBusy) throw new Error('A study is running. Stop it first, or wait for it.');
  const [started, earlier] = [performance.now(), status.textContent];
  alertWith('');
  replay.pause();
  showPane('results');
  setBusy(true);
  tell({ words: 'Starting.' });
  try {
    const shown = await work();
    source = from;
    checkSource();
    showReport(shown.report);
    replay.offer(shown);
    showTab('report');
    alertWith(shown.warnings ?? '');
    // Its runs for robustness and attribution are not stored, so a folder written from it would not be whole.
    byId('get-folder').hidden = shown.isStored;
    status.textContent = shown.isStored ? what : `${what} It took ${roughly((performance.now() - started) / 1000)}.`;
  } catch (error) {
    status.textContent = earlier;
    throw error;
  } finally {
    if (byId('progress').contains(document.activeElement)) byId('run').focus();
    setBusy(false);
  }
}

export function run(): Promise<void> {
  const { choice } = desktop;
  return present(`The results of ${choice.path}.`, choice, () => forStudies.run(choice, proxy(tell)));
}

export function compare(choices: Choice[], [before, after]: string[], arm?: string): Promise<void> {
  return present(`Before: ${before}. After: ${after}.`, undefined, () => forStudies.compare(choices, arm, proxy(tell)));
}

export function openResults(choice: Choice): Promise<void> {
  const what = `Stored results${choice.path && ` from ${choice.path}`}, which have not been run again. They are not those of the text in the editor.`;
  return present(what, undefined, () => forStudies.open(choice));
}

export function prepareResults(): void {
  onClick('run', run);
  onClick('stop', () => forStudies.stop());
  onClick('to-report', () => (replay.pause(), showTab('report')));
  onClick('to-replay', () => (showTab('replay'), replay.begin()));
  for (const format of ['folder', 'word', 'excel', 'html'] satisfies Format[])
    onClick(`get-${format}`, async () => {
      const { notices = [], ...file } = await forStudies.download(format);
      download(file);
      alertWith(notices.join(' '));
    });
  desktop.addEventListener('change', checkSource);
}
