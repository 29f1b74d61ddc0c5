import { existsSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { allBlocks, type Block } from '../report/document.js';
import { csvOf, fileNameOf, PAGE_WIDTH } from '../report/figure-files.js';
import { fullReport, PAGES } from '../report/full-report.js';
import { counted } from '../report/numbers.js';
import { View } from '../report/view.js';
import { asset } from '../runner/export/assets.js';
import { chartedStudyIn } from '../study/folder.js';
import { checkOfficeFile, writeOfficeFile } from '../runner/export/office-file.js';
import { writeWhole } from '../runner/write-file.js';
import { InputError } from '../study/input-error.js';
import { onDisk } from '../runner/read-results.js';
import { EXIT, tell, type Exit } from './output.js';

export interface ExportFlags {
  docx?: string;
  xlsx?: string;
  charts?: string;
  paper?: 'a4' | 'letter';
  force?: boolean;
}

function checkRequest(folder: string, flags: ExportFlags): void {
  if ((flags.docx ?? flags.xlsx ?? flags.charts) === undefined)
    throw new InputError('Say what to write: --docx FILE for Word, --xlsx FILE for Excel, or --charts DIR.');
  if (existsSync(folder) && statSync(folder).isFile())
    throw new InputError(`${folder} is a file. Give the results folder that mkt run wrote, such as results/market.`);
  for (const format of ['docx', 'xlsx'] as const) {
    const path = flags[format];
    if (path === undefined) continue;
    if (extname(path).toLowerCase() !== `.${format}`)
      throw new InputError(
        `The name after --${format} must end in .${format}, or ${format === 'docx' ? 'Word' : 'Excel'} will not open the file.`,
      );
    checkOfficeFile(path, flags.force);
  }
}

async function writeCharts(folder: string, blocks: readonly Block[]): Promise<void> {
  const rasterise = await (await import('../report/export/pictures.js')).rasteriser(asset);
  const figures = allBlocks(blocks).filter((block) => block.kind === 'figure');
  let isWhole = true;
  for (const figure of figures) {
    const [name, drawing] = [join(folder, fileNameOf(figure)), figure.draw(PAGE_WIDTH, figure.title)];
    const picture = rasterise(drawing);
    isWhole &&= picture.isWhole;
    writeWhole(`${name}.svg`, drawing.svg);
    writeWhole(`${name}.png`, picture.png);
    writeWhole(`${name}.csv`, `\ufeff${csvOf(figure)}`);
  }
  tell(`Wrote ${counted(figures.length, 'chart')} to ${folder}, each as SVG, PNG and CSV.`);
  if (!isWhole)
    tell(
      'The font of the PNG files lacks some letters of your labels. Use the SVG files, or save the charts from report.html.',
    );
}

export async function exportResults(folder: string, flags: ExportFlags): Promise<Exit> {
  checkRequest(folder, flags);
  const view = new View(chartedStudyIn(onDisk(folder)));
  const { plan } = view;
  const blocks = (flags.docx ?? flags.charts) === undefined ? [] : fullReport(view, PAGES);
  if (blocks.length > 0 && !view.study.typical)
    tell(
      'The folder does not record the shape of the book or a typical run, so those charts are left out. Running the scenario again adds them.',
    );
  if (flags.docx !== undefined) {
    const [{ paperFor, toWord }, { rasteriser }] = await Promise.all([
      import('../report/export/word.js'),
      import('../report/export/pictures.js'),
    ]);
    const paper = flags.paper ?? paperFor(plan.currency);
    writeOfficeFile(flags.docx, await toWord(plan.scenario, blocks, paper, await rasteriser(asset)));
    tell(`Wrote ${flags.docx}.`);
  }
  if (flags.xlsx !== undefined) {
    const [{ toExcel }, { sheetsOf }] = await Promise.all([
      import('../report/export/excel.js'),
      import('../report/export/sheets.js'),
    ]);
    const { sheets, notices } = sheetsOf(view);
    writeOfficeFile(flags.xlsx, await toExcel(sheets));
    for (const line of [`Wrote ${flags.xlsx}.`, ...notices]) tell(line);
  }
  if (flags.charts !== undefined) await writeCharts(flags.charts, blocks);
  return EXIT.fine;
}
