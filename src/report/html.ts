import { inlines, printable, type Block, type Figure, type Inline, type Line, type Table } from './document.js';
import { STYLE } from './style.js';

const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };

function escape(text: string): string {
  return printable(text).replace(/[<>&"]/g, (mark) => ENTITIES[mark]);
}

function inline(part: Inline): string {
  if (typeof part === 'string') return escape(part);
  return 'code' in part ? `<code>${escape(part.code)}</code>` : `<strong>${escape(part.strong)}</strong>`;
}

function line(text: Line): string {
  return inlines(text).map(inline).join('');
}

function classOf(name: string | false | undefined): string {
  return name ? ` class="${name}"` : '';
}

function table({ columns, rows }: Table): string {
  const cells = (tag: string, row: readonly Line[]): string =>
    `<tr>${row.map((cell, index) => `<${tag}${classOf(columns[index].isNumeric && 'n')}>${line(cell)}</${tag}>`).join('')}</tr>`;
  const head = cells(
    'th',
    columns.map(({ title }) => title),
  );
  return `<div class="table"><table>\n<thead>${head}</thead>\n<tbody>\n${rows.map((row) => cells('td', row)).join('\n')}\n</tbody></table></div>`;
}

function figure({ panels, legend, caption }: Figure): string {
  const swatches = legend?.entries.map(
    ({ label, colour }) => `<span><i style="background:${escape(colour)}"></i>${escape(label)}</span>`,
  );
  return [
    '<figure>',
    ...(swatches
      ? [`<p class="legend">${legend?.title ? `<b>${escape(legend.title)}</b>` : ''}${swatches.join('')}</p>`]
      : []),
    `<div class="panels panels-${Math.min(panels.length, 3)}">`,
    ...panels.map(({ title, svg }) => `<div>${title ? `<h4>${escape(title)}</h4>` : ''}${svg}</div>`),
    '</div>',
    ...(caption ? [`<figcaption>${escape(caption)}</figcaption>`] : []),
    '</figure>',
  ].join('\n');
}

function block(each: Block): string {
  switch (each.kind) {
    case 'heading':
      return `<h${each.level}>${line(each.text)}</h${each.level}>`;
    case 'paragraph':
      return `<p${classOf(each.role)}>${line(each.text)}</p>`;
    case 'list':
      return `<ul${classOf(each.role)}>\n${each.items.map((item) => `<li>${line(item)}</li>`).join('\n')}\n</ul>`;
    case 'table':
      return table(each);
    case 'figure':
      return figure(each);
    case 'source':
      return `<pre>${each.text.split('\n').map(escape).join('\n')}</pre>`;
    case 'details':
      return `<details><summary>${escape(each.summary)}</summary>\n${each.blocks.map(block).join('\n')}\n</details>`;
  }
}

/** One file that needs nothing else. Its policy forbids scripts and requests, whatever the text in it may say. */
export function toHtml(title: string, generator: string, blocks: readonly Block[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="${escape(generator)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escape(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
${blocks.map(block).join('\n')}
</main>
</body>
</html>
`;
}
