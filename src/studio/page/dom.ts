/** Small helpers for the page. A text is always put in as text. */
import type { Download, Picked } from '../parts.js';

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** For what the report's own writer has made, which escapes every text. */
export function fromReport(html: string): HTMLElement {
  return make('div', { className: 'written', innerHTML: html });
}

export function fillSelect(select: HTMLSelectElement, labels: readonly string[], chosen = 0): void {
  select.replaceChildren(...labels.map((label, at) => make('option', { value: String(at) }, label)));
  select.selectedIndex = chosen;
}

/** An empty message takes the last one away. */
export function alertWith(message: string): void {
  byId('alert-text').textContent = message;
  byId('alert').hidden = message === '';
}

/** Makes a handler that shows why its work failed. */
export function guarded<Given extends unknown[]>(work: (...given: Given) => unknown): (...given: Given) => void {
  const attempt = async (given: Given): Promise<unknown> => await work(...given);
  return (...given) => void attempt(given).catch((error: Error) => alertWith(error.message));
}

/** Doing something new takes away the message about the last thing. */
export function onClick(target: string | HTMLElement, work: () => unknown): void {
  (typeof target === 'string' ? byId(target) : target).onclick = guarded(() => (alertWith(''), work()));
}

export function button(label: string, work: () => unknown): HTMLButtonElement {
  const element = make('button', { type: 'button' }, label);
  onClick(element, work);
  return element;
}

export function download({ name, bytes }: Download): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  make('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Nothing, if the user picks nothing. */
export function pick(what: 'file' | 'files' | 'folder'): Promise<Picked | undefined> {
  const accept = '.mkt,.csv,.xlsx,.zip,.json,.yaml';
  const input = make('input', { type: 'file', accept, multiple: what === 'files', webkitdirectory: what === 'folder' });
  return new Promise((resolve) => {
    input.oncancel = () => resolve(undefined);
    input.onchange = () =>
      resolve(new Map([...(input.files ?? [])].map((file) => [file.webkitRelativePath || file.name, file])));
    input.click();
  });
}

export type Pane = 'gallery' | 'about' | 'form' | 'choices' | 'compare' | 'results';

/** The first two fill the window. The others stand beside the editor. */
export function showPane(pane: Pane, focus = true): void {
  for (const each of document.querySelectorAll<HTMLElement>('[data-pane]')) each.hidden = each.id !== pane;
  byId('work').hidden = pane === 'gallery' || pane === 'about';
  if (focus) byId(pane).querySelector('h2')?.focus();
}
