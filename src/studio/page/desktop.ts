/** The scenario that is being worked on: its files, their editor, its draft and its saving. */
import type { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Choice, Project } from '../parts.js';
import { alertWith, byId, download, fillSelect, fromReport, guarded, make, onClick, pick } from './dom.js';
import { forgetDraft, keepDraft, type Draft } from './draft.js';
import { stateFor } from './editor.js';
import { showProblems } from './problems.js';
import { forText } from './workers.js';

/** Milliseconds of quiet after a keystroke before the text is checked. */
const PAUSE = 250;
const NO_DRAFT =
  'The browser will not keep a draft, perhaps because the tables are large. Save before you close or reload this page.';

function blank(): Draft {
  return { main: 'market.mkt', files: new Map([['market.mkt', '']]), isEdited: false };
}

/** Its event `change` follows any change of its files, and `edit` one that was made in the editor. */
class Desktop extends EventTarget {
  private draft = blank();
  private shown = this.draft.main;
  /** Each file keeps its history while another is shown. */
  private readonly states = new Map<string, EditorState>();
  private readonly view = new EditorView({ parent: byId('editor') });
  private readonly select = byId<HTMLSelectElement>('file');
  private timer?: ReturnType<typeof setTimeout>;
  private isKept = true;

  constructor() {
    super();
    this.select.onchange = () => {
      this.putAside();
      this.show(this.texts[this.select.selectedIndex]);
    };
    onClick('format', () => this.format());
    onClick('explain', () => this.explain());
    onClick('save', () => this.save());
    addEventListener('beforeunload', (event) => this.draft.isEdited && !this.isKept && event.preventDefault());
    this.listFiles();
  }

  /** A copy, which later edits leave as it is. */
  get choice(): Choice {
    return { kind: 'scenario', path: this.draft.main, files: new Map(this.draft.files) };
  }

  get isEmpty(): boolean {
    return this.draft.files.size === 1 && this.draft.files.get(this.draft.main) === '';
  }

  private get texts(): string[] {
    return [...this.draft.files].filter(([, content]) => typeof content === 'string').map(([path]) => path);
  }

  /** Whether nothing would be lost by opening another scenario, or the user agrees to lose it. */
  mayReplace(): boolean {
    return !this.draft.isEdited || confirm(`Your changes to ${this.draft.main} have not been saved. Discard them?`);
  }

  load(project: Project, isEdited = false): void {
    this.draft = { ...project, isEdited };
    this.states.clear();
    this.listFiles();
    this.changed();
  }

  clear(): void {
    this.load(blank());
    forgetDraft();
  }

  private listFiles(): void {
    const tables = [...this.draft.files.keys()].filter((path) => !this.texts.includes(path));
    byId('tables').textContent = tables.length === 0 ? '' : `Tables: ${tables.join(', ')}`;
    fillSelect(this.select, this.texts, this.texts.indexOf(this.draft.main));
    this.show(this.draft.main);
  }

  private putAside(): void {
    this.states.set(this.shown, this.view.state);
  }

  private show(file: string): void {
    this.shown = file;
    const edit = (text: string): void => {
      this.draft.files.set(file, text);
      this.draft.isEdited = true;
      this.dispatchEvent(new Event('edit'));
      this.changed();
    };
    this.view.setState(this.states.get(file) ?? stateFor(this.draft, file, edit));
    byId('help').replaceChildren();
    this.checkSoon();
  }

  private changed(): void {
    const wasKept = this.isKept;
    this.isKept = keepDraft(this.draft);
    if (wasKept && !this.isKept) alertWith(NO_DRAFT);
    this.dispatchEvent(new Event('change'));
    this.checkSoon();
  }

  private checkSoon(): void {
    clearTimeout(this.timer);
    byId('problems').ariaBusy = 'true';
    this.timer = setTimeout(
      guarded(() => this.check()),
      PAUSE,
    );
  }

  private async check(): Promise<void> {
    const { timer } = this;
    const checked = this.isEmpty ? { problems: [], missing: [] } : await forText.check(this.draft, this.shown);
    if (timer !== this.timer) return;
    showProblems(this.view, checked, (path) => this.add(path));
    byId('problems').ariaBusy = 'false';
  }

  /** The user says which file a path means. Going by its name alone could take one table for another. */
  private async add(path: string): Promise<void> {
    const [file] = (await pick('file'))?.values() ?? [];
    if (!file) return;
    const content = await forText.kept(path, new Uint8Array(await (file as Blob).arrayBuffer()));
    this.putAside();
    this.draft.files.set(path, content);
    this.listFiles();
    this.changed();
  }

  private async format(): Promise<void> {
    const { doc } = this.view.state;
    const insert = await forText.format(doc.toString());
    if (insert === undefined) throw new Error('The text cannot be laid out until its mistakes of syntax are mended.');
    if (this.view.state.doc !== doc || insert === doc.toString()) return;
    const anchor = Math.min(this.view.state.selection.main.head, insert.length);
    this.view.dispatch({ changes: { from: 0, to: doc.length, insert }, selection: { anchor } });
  }

  /** What pointing at a word shows, for those who use no mouse. */
  private async explain(): Promise<void> {
    const html = await forText.help(this.draft, this.shown, this.view.state.selection.main.head);
    byId('help').replaceChildren(
      html ? fromReport(html) : make('p', {}, 'Put the cursor in the name of a setting, a kind or a metric.'),
    );
  }

  private async save(): Promise<void> {
    download(await forText.saved(this.draft));
    this.draft.isEdited = false;
    this.changed();
  }
}

export const desktop = new Desktop();
