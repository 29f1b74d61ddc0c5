import { sha256 } from '@noble/hashes/sha2';
import { inlines, plainText, type Block, type Figure, type Inline, type Line, type Table } from '../document.js';
import { csvOf, fileNameOf, PAGE_WIDTH, PHONE_WIDTH } from '../figure-files.js';
import { shrinking } from '../page-fit.js';
import { escape } from './escape.js';
import { SAVE_CHARTS } from './save-charts.js';
import { PRINTED_TYPE, STYLE } from './style.js';

/** On a phone, each row of a table with more columns than this becomes a card. */
const MOST_COLUMNS = 3;
/** A table of no more rows than this is not split between pages. */
const MOST_KEPT_TOGETHER = 16;

/** A browser may break a line after the sign of an amount, and a loss would then read as a gain. */
function unbroken(text: string): string {
  return escape(text).replace(
    /(?<![^\s(])[+-](?:[A-Z]{0,2}\p{Sc}|[A-Z]{3} )\d[\d,.]*/gu,
    '<span class="amount">$&</span>',
  );
}

function inline(part: Inline): string {
  if (typeof part === 'string') return unbroken(part);
  return 'code' in part ? `<code>${escape(part.code)}</code>` : `<strong>${unbroken(part.strong)}</strong>`;
}

function line(text: Line): string {
  return inlines(text).map(inline).join('');
}

function lines(text: string): string {
  return text.split('\n').map(escape).join('\n');
}

function classOf(...names: (string | false | undefined)[]): string {
  const given = names.filter((name) => name);
  return given.length > 0 ? ` class="${given.join(' ')}"` : '';
}

function table({ columns, rows, restated }: Table): string {
  const hasCards = columns.length > MOST_COLUMNS;
  const head = columns.map(
    ({ title, isNumeric }) => `<th scope="col"${classOf(isNumeric && 'n')}>${escape(title)}</th>`,
  );
  const cell = (text: Line, at: number): string => {
    const [{ title, isNumeric, rank }, html] = [columns[at], line(text)];
    // A long interval may be wrapped. On a phone, a long text has a line to itself.
    const longest = !isNumeric ? 40 : columns.length > 9 ? 14 : 24;
    if (html === '') return '<td></td>';
    if (at === 0) return `<th scope="row">${html}</th>`;
    return `<td${classOf(isNumeric && 'n', rank === 'key' && rank, plainText(text).length > longest && 'long')}${hasCards ? ` data-title="${escape(title)}"` : ''}>${html}</td>`;
  };
  const body = rows.map((row, at) => `<tr${classOf(restated?.has(at) && 'restated')}>${row.map(cell).join('')}</tr>`);
  const size = classOf(hasCards && 'cards', columns.length > 7 && 'wide', rows.length <= MOST_KEPT_TOGETHER && 'short');
  return `<div class="table" tabindex="0"><table${size}>\n<thead><tr>${head.join('')}</tr></thead>\n<tbody>\n${body.join('\n')}\n</tbody></table></div>`;
}

/** A chart that is only shrunk cannot be read on a phone, so each is drawn twice. */
function figure(each: Figure): string {
  return [
    `<figure data-name="${escape(fileNameOf(each))}" data-csv="${lines(csvOf(each))}">`,
    `<div class="for-page">${each.draw(PAGE_WIDTH, each.title).svg}</div>`,
    `<div class="for-phone">${each.draw(PHONE_WIDTH, each.title).svg}</div>`,
    `<figcaption>${escape(each.note)}</figcaption>`,
    '</figure>',
  ].join('\n');
}

export function blocks(all: readonly Block[]): string {
  return all.map(block).join('\n');
}

function block(each: Block): string {
  switch (each.kind) {
    case 'heading':
      return `<h${each.level}${each.id ? ` id="${each.id}"` : ''}>${line(each.text)}</h${each.level}>`;
    case 'paragraph':
      return `<p${classOf(each.role)}>${line(each.text)}</p>`;
    case 'list':
      return `<ul${classOf(each.role)}>\n${each.items.map((item) => `<li>${line(item)}</li>`).join('\n')}\n</ul>`;
    case 'table':
      return table(each);
    case 'figure':
      return figure(each);
    case 'source':
      return `<pre>${lines(each.text)}</pre>`;
    case 'group': {
      const fit = each.role === 'page' ? ` style="--fit: ${shrinking(each.blocks, PRINTED_TYPE)}"` : '';
      return `<div class="${each.role}"${fit}>\n${blocks(each.blocks)}\n</div>`;
    }
    case 'contents': {
      const items = each.entries.map(({ id, text }) => `<li><a href="#${id}">${escape(text)}</a></li>\n`);
      return `<nav aria-labelledby="contents"><h2 id="contents">Contents</h2>\n<ul>\n${items.join('')}</ul></nav>`;
    }
    case 'details': {
      // What is folded stands after the element and not in it, where a style sheet can open it for printing.
      const summary = `<details><summary>${escape(each.summary)}</summary></details>`;
      return `<div${classOf('fold', each.isReference && 'reference')}>${summary}<div class="folded">\n${blocks(each.blocks)}\n</div></div>`;
    }
  }
}

/** How a page's policy names a script that it allows. */
export function pinned(script: string): string {
  return `'sha256-${btoa(String.fromCharCode(...sha256(script)))}'`;
}

/** One file that needs nothing else. Its policy forbids requests, and any script but ours, whatever its text may say. */
export function toHtml(title: string, generator: string, all: readonly Block[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="${escape(generator)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src ${pinned(SAVE_CHARTS)}">
<title>${escape(title)}</title>
<style>${STYLE}</style>
<script type="module">${SAVE_CHARTS}</script>
</head>
<body>
<main>
${blocks(all)}
</main>
</body>
</html>
`;
}
