/** The commands and their options. Each command's code is loaded only when it is used, so that all start quickly. */
import { Command, InvalidArgumentError, Option } from 'commander';
import { ENGINE_VERSION } from '../catalogue/version.js';
import { safe, type Exit } from './output.js';

const MOST_JOBS = 1024;
const MOST_EVENTS = 100_000;

function whole(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d[\d_]*$/.test(text) ? Number(text.replaceAll('_', '')) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `It must be a whole number, ${most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`}.`,
    );
  };
}

function gather(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function allowing(command: Command): Command {
  return command.option(
    '--allow <dir>',
    "let tables be read from a folder outside the scenario's project (repeatable)",
    gather,
  );
}

function reading(command: Command): Command {
  return allowing(command)
    .option('--set <path=value>', 'change the baseline, or pin a swept path (repeatable)', gather)
    .option('--json', 'print machine output alone on stdout');
}

function planning(command: Command): Command {
  return reading(command)
    .option('--replications <n>', 'runs of each arm at each point', whole(1))
    .option('--seed <n>', 'use other random draws', whole(0));
}

function withJobs(command: Command): Command {
  return command.option('--jobs <n>', 'runs at a time (default: one for each processor)', whole(1, MOST_JOBS));
}

function queueTimeout(): Option {
  return new Option(
    '--queue-timeout <seconds>',
    'stop if Redis has not answered for this long (default: 300; 0 for no time limit)',
  ).argParser(whole(0));
}

function computing(command: Command): Command {
  return withJobs(command)
    .option('--queue <url>', 'send the runs to workers through Redis, as in redis://HOST:6379')
    .addOption(queueTimeout());
}

function running(command: Command, out: string): Command {
  return computing(planning(command))
    .option('--out <dir>', out)
    .option('--no-cache', 'neither use nor store cached runs')
    .addOption(
      new Option('--format <format>', 'how to print the result').choices(['terminal', 'markdown']).conflicts('json'),
    )
    .option('--trace', "export one run's orders, trades and quotes as CSV")
    .option('--trace-arm <name>', 'the arm to trace (default: baseline)')
    .option('--trace-replication <n>', 'the replication to trace (default: 1)', whole(1));
}

/** `finish` is given the exit status of the command that was run. */
export function buildProgram(finish: (exit: Exit) => void): Command {
  const program = new Command('mkt')
    .description('Describe a market in a .mkt file, and learn what a proposed rule would change and how sure that is.')
    .version(ENGINE_VERSION)
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(safe).join('\n')) })
    .showHelpAfterError('Add --help to see how the command is used.')
    .exitOverride();
  /** `load` gives the function that takes the command's arguments and then its options. */
  const add = (
    usage: string,
    description: string,
    load: () => Promise<(...args: never[]) => Exit | Promise<Exit>>,
  ): Command =>
    program
      .command(usage)
      .description(description)
      .action(async (...args) => finish(await (await load())(...(args as never[]))));

  add(
    'init [file]',
    "ask for a stock's four figures, and write a scenario to start from (default: market.mkt)",
    async () => (await import('./init.js')).init,
  )
    .option('--price <amount>', 'the price of one share, such as 35')
    .option('--spread <amount>', 'the mean quoted spread, such as 0.09')
    .option('--volume <shares>', 'the shares traded in a day')
    .option('--volatility <percent>', "the standard deviation of a day's return, such as 2.5%")
    .option('--depth <shares>', 'the mean shares at the best bid or ask, if known')
    .option('--tick <amount>', "today's tick (default: the currency's smallest unit)")
    .option('--currency <code>', 'the currency of the amounts (default: USD)')
    .option('--template <name>', 'stock; tick, a small market written out in full; or fees, with two exchanges');
  running(
    add(
      'run <file>',
      'run every arm of a scenario, print the headline table and write a results folder',
      async () => (await import('./run.js')).run,
    ),
    'the results folder (default: results/NAME)',
  )
    .option('--attribute', "share out each proposal's effects among its changes")
    .addOption(
      new Option(
        '--follow <population>',
        "print one agent's first events, and write no results; POPULATION.3 is the third agent",
      ).conflicts(['out', 'queue', 'format', 'attribute', 'trace', 'traceArm', 'traceReplication']),
    )
    .option('--follow-events <n>', 'how many of its events to print (default: 10)', whole(1, MOST_EVENTS))
    .option('--follow-arm <name>', 'the arm to follow it in (default: baseline)')
    .option('--follow-replication <n>', 'the replication to follow it in (default: 1)', whole(1));
  running(
    add(
      'diff <a> [b]',
      'compare two scenario files, two results folders, or one file at two git revisions',
      async () => (await import('./diff.js')).diff,
    ),
    'also write a results folder',
  )
    .option('--git <revision>', 'compare the file at this revision with the working tree; or OLD..NEW')
    .option('--arm <name>', 'compare this arm of each side, and not its baseline')
    .option('--fail-on-change', 'exit with status 1 if the outcomes differ');
  reading(
    add('check <files...>', 'report every mistake in scenario files', async () => (await import('./check.js')).check),
  );
  planning(
    add(
      'plan <file>',
      'print the run plan as YAML, with the number of runs',
      async () => (await import('./plan.js')).plan,
    ),
  );
  reading(
    add(
      'match <file> <orders.csv>',
      "play a list of orders through the file's venue",
      async () => (await import('./match.js')).match,
    ),
  )
    .option('--venue <name>', 'the venue, if the file has several')
    .option('--explain', 'show step by step why each order got its fill')
    .option('--arm <name>', 'use the venue as this proposal has it');
  add(
    'measure <files...>',
    'measure real market data (LOBSTER, Databento, TAQ), and print a stock block',
    async () => (await import('./measure.js')).measure,
  )
    .option('--symbol <name>', 'the stock, if the files have several')
    .option('--hours <from-to>', 'measure only these hours, on the clock of the files, such as 9:30-16:00')
    .option('--day <time>', 'the length of a trading day', '6.5h')
    .option('--horizon <time>', 'how long after a trade its price impact is measured', '10s')
    .option('--window <time>', 'the span of returns (default: 5min, or less if the data is short)')
    .option('--lot <shares>', 'the shares in one unit of the sizes of plain quotes (default: 1)', whole(1, 1e6))
    .option('--currency <code>', 'the currency of the prices', 'USD')
    .option('--json', 'print machine output alone on stdout');
  computing(
    add(
      'verify <dir>',
      'rerun a results folder, and confirm its numbers or name those that differ',
      async () => (await import('./verify.js')).verify,
    ),
  ).option('--json', 'print machine output alone on stdout');
  add(
    'export <dir>',
    'write a results folder as a Word document, an Excel workbook or chart files, with no new runs',
    async () => (await import('./export.js')).exportResults,
  )
    .option('--docx <file>', 'the report, for Word')
    .option('--xlsx <file>', 'the summary, comparisons, runs and assumptions, for Excel')
    .option('--charts <dir>', 'each chart as SVG and PNG, and its data as CSV')
    .addOption(
      new Option('--paper <size>', "the document's paper (default: letter for US dollars, else a4)").choices([
        'a4',
        'letter',
      ]),
    )
    .option('--force', 'replace a document or workbook even if it has been edited');
  computing(
    planning(
      add(
        'calibrate <file>',
        "fit the parameters of the file's calibrate block to its targets",
        async () => (await import('./calibrate.js')).calibrate,
      ),
    ),
  )
    .option('--out <file>', 'where to write the fitted values (default: NAME-fitted.mkt beside the scenario)')
    .option('--no-cache', 'neither use nor store cached runs');
  withJobs(
    add('worker', 'do runs that other machines send through Redis', async () => (await import('./worker.js')).worker),
  )
    .requiredOption('--queue <url>', 'the Redis server, as in redis://HOST:6379')
    .addOption(queueTimeout());
  add(
    'explain [name...]',
    'describe an agent kind, a setting, a metric, a word of behaviours or an error code',
    async () => (await import('./explain.js')).explain,
  );
  allowing(
    add(
      'fmt <paths...>',
      'lay out scenario files, or all those in a folder',
      async () => (await import('./fmt.js')).fmt,
    ),
  ).option('--check', 'change nothing, and exit with status 1 if a file is not formatted');
  add(
    'studio',
    'open the studio, in which scenarios are written and run in a browser',
    async () => (await import('./studio.js')).studio,
  ).option('--out <file>', 'write it as one HTML file, which needs nothing installed and no network');
  add('lsp', 'serve an editor through the Language Server Protocol', async () => (await import('./lsp.js')).lsp).option(
    '--stdio',
    'use standard input and output, as it always does',
  );
  return program;
}
