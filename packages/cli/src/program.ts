import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import type { Status } from './status.js';
import { printableLines } from './terminal.js';
import { VERSION } from './version.js';

const formats = (...others: string[]): Option =>
  new Option('--format <format>', 'how to print').choices(['text', ...others]).default('text');
const dialect = (): Option =>
  new Option('--dialect <dialect>', 'formulascript, ragic or ragic-text, where no file ending says which');
const seconds = (): Option =>
  new Option('--seconds <number>', 'the most time to search for (default: 10)').argParser((text) => {
    if (!/^\d*\.?\d+$/.test(text) || Number(text) === 0) throw new InvalidArgumentError('Give a number above 0.');
    return Number(text);
  });
const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  formulascript ${line}`).join('\n')}`;

const repeated = (each: string, all: string[] = []): string[] => [...all, each];

const oneOf =
  (...words: string[]) =>
  (written: string): string => {
    if (!words.includes(written)) throw new InvalidArgumentError(`Give "${words.join('" or "')}".`);
    return written;
  };

const readingRows = (command: Command): Command =>
  command
    .option('--encoding <name>', 'with --rows: the encoding of a file that is not Unicode, such as big5')
    .option('--decimal <mark>', 'with --rows: the mark before the decimals, "." or ","', oneOf('.', ','))
    .option('--dates <order>', 'with --rows: day-first or month-first', oneOf('day-first', 'month-first'))
    .option('--key <column>', 'with --rows: group lines into records by this column, as Ragic exports subtables');

function width(written: string): number {
  if (!/^[1-9]\d{0,5}$/.test(written)) throw new InvalidArgumentError('Give a whole number, such as 100.');
  return Number(written);
}

/** Reads the arguments and runs one command. A command's code is loaded only then, so that each starts quickly. */
export async function run(args: readonly string[]): Promise<Status> {
  let status: Status = 0;
  const finish = (result: Status): void => void (status = result);
  const program = new Command('formulascript')
    .description('Evaluate, check, test and format pricing formulas, in FormulaScript and Ragic.')
    .version(VERSION, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', 'print the help of a command')
    .addHelpText(
      'after',
      `${examples('init my-shop', 'eval my-shop --set quantity=120', 'test my-shop', 'help eval')}

Exit status:
  0  all is well
  1  an error, a failed scenario, a finding or a change
  2  a wrong call, or a file that cannot be read or written`,
    )
    .showHelpAfterError('Add --help to see how to call it.')
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .exitOverride();

  readingRows(program.command('eval'))
    .description('print the value of a formula, or of each formula of a calculator')
    .argument('[path]', "a formula file, a calculator's folder, or - for standard input")
    .option('-e, --expression <source>', 'evaluate this formula')
    .option('--set <name=value>', 'give an input a value; may be repeated', (each, all: string[] = []) => [
      ...all,
      each,
    ])
    .option('--scenario <name>', "start from a scenario's inputs")
    .option('--today <date>', 'fix the clock, such as 2026-01-15')
    .option('--floats', 'calculate in binary floats, as the platform may')
    .option('--steps', 'print the source with each value beside it')
    .addOption(new Option('--explain', 'print how each result is worked out, as a tree').conflicts(['steps', 'rows']))
    .addOption(
      new Option('--rows <file>', 'evaluate each row of a CSV file, or of - for standard input').conflicts('steps'),
    )
    .addOption(dialect())
    .addOption(formats('json'))
    .addHelpText(
      'after',
      examples(
        `eval -e 'ROUND(QA * 1.21, 2)' --set QA=19.99`,
        `eval shop --set 'extras=["Gift wrap"]' --set 'order={"Mug": 2}'`,
        `eval shop/total.formula --scenario 'large order' --steps`,
        'eval shop --rows orders.csv > priced.csv',
      ),
    )
    .action(async (path, options) => finish(await (await import('./commands/eval.js')).evaluate(path, options)));

  program
    .command('check')
    .description('find mistakes in formulas, calculator.json and tables')
    .argument('[paths...]', 'files, folders to walk, or - for standard input', ['.'])
    .option('--strict', 'fail on warnings too')
    .option('--fix', 'first apply the fixes that cannot change a value, and declare missing inputs')
    .addOption(dialect())
    .addOption(formats('json', 'sarif', 'github'))
    .addHelpText('after', examples('check shop', 'check --fix shop/total.formula', 'check --strict --format github'))
    .action(async (paths, options) => finish(await (await import('./commands/check.js')).check(paths, options)));

  program
    .command('test')
    .description("run calculators' scenarios")
    .argument('[paths...]', 'calculators, or folders to walk', ['.'])
    .option('--coverage', 'list the branches that no scenario takes')
    .option('--suggest', 'print scenarios that would take those branches')
    .addOption(seconds())
    .addOption(formats('json', 'junit'))
    .addHelpText('after', examples('test shop --coverage', 'test shop --suggest', 'test --format junit > report.xml'))
    .action(async (paths, options) => finish(await (await import('./commands/test.js')).test(paths, options)));

  program
    .command('verify')
    .description('search all that a visitor can enter for errors, dead branches and broken promises')
    .argument('[folder]', "a calculator's folder", '.')
    .option('--strict', 'fail on advice and on unknown verdicts too')
    .addOption(seconds())
    .addOption(formats('json', 'github'))
    .addHelpText('after', examples('verify shop', 'verify shop --strict --seconds 60 --format github'))
    .action(async (folder, options) => finish((await import('./commands/verify.js')).verify(folder, options)));

  readingRows(program.command('diff'))
    .description('show what a change does to prices, against the published version or any other')
    .argument('<old>', "the folder of the old version; if it is the only one, the calculator's own")
    .argument('[new]', 'the folder of the new version')
    .option('--against <revision>', 'take the old version from this git revision')
    .option('--rows <file>', 'also price the orders of a CSV file under both versions')
    .addOption(seconds())
    .addOption(formats('json'))
    .addHelpText(
      'after',
      examples('diff shop', 'diff shop --rows orders.csv', 'diff shop-2025 shop', 'diff shop --against main'),
    )
    .action(async (old, present, options) =>
      finish(await (await import('./commands/diff.js')).diff(old, present, options)),
    );

  program
    .command('publish')
    .description('list what must be pasted or set on the platform, since it was last marked as published')
    .argument('[folder]', "a calculator's folder", '.')
    .option('--mark', 'keep a copy of it as the published version')
    .addOption(formats('json'))
    .addHelpText('after', examples('publish shop', 'publish shop --mark'))
    .action(async (folder, options) => finish(await (await import('./commands/publish.js')).publish(folder, options)));

  program
    .command('report')
    .description('write one page for a client, with the working form, a price list, the checks and the changes')
    .argument('[folder]', "a calculator's folder", '.')
    .requiredOption('--out <file>', 'the .html file to write')
    .option('--no-form', 'leave out the form, and with it the formulas and the tables')
    .addOption(
      new Option('--old <folder>', 'show the changes from this version, not from the published one').conflicts(
        'against',
      ),
    )
    .option('--against <revision>', 'show the changes from this git revision')
    .addOption(seconds())
    .addHelpText('after', examples('report shop --out review.html', 'report shop --out review.html --no-form'))
    .action(async (folder, options) => finish((await import('./commands/report.js')).report(folder, options)));

  program
    .command('format')
    .description('lay formulas out; a file that does not parse is left as it is')
    .argument('<paths...>', 'files, folders to walk, or - to filter standard input')
    .option('--check', 'write nothing, and fail if a file would change')
    .addOption(new Option('--one-line', 'print each formula on one line, for pasting').conflicts(['check', 'width']))
    .option('--width <columns>', 'the length that lines should keep to (default: 80)', width)
    .addOption(dialect())
    .addHelpText('after', examples('format shop', 'format --check .', 'format --one-line shop/total.formula'))
    .action(async (paths, options) => finish(await (await import('./commands/format.js')).format(paths, options)));

  program
    .command('init')
    .description("declare what a folder's formulas use, or start a small calculator; overwrites nothing")
    .argument('[folder]', 'where to put it', '.')
    .action(async (folder) => finish((await import('./commands/init.js')).init(folder)));

  program
    .command('import')
    .description('turn an Excel workbook into a calculator, and check it against the saved values; overwrites nothing')
    .argument('<workbook>', 'an .xlsx file')
    .argument('<folder>', 'where to put the calculator')
    .option('--input <cell>', 'a cell that visitors fill in, such as Quote!B3; may be repeated', repeated)
    .option('--output <cell>', 'a cell that holds a result; may be repeated', repeated)
    .addOption(formats('json'))
    .addHelpText(
      'after',
      examples('import prices.xlsx shop', "import prices.xlsx shop --input 'Quote!B3' --output 'Quote!B20'"),
    )
    .action(async (workbook, folder, options) =>
      finish(await (await import('./commands/import.js')).importWorkbook(workbook, folder, options)),
    );

  program
    .command('lsp')
    .description('run the language server, for any editor')
    .option('--stdio', 'talk over standard input and output, which is the default')
    // Editors' language clients add this unasked, and the server reads it for itself.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    // The server runs on after this, and ends the process itself when the editor says so.
    .action(async () => void (await import('@formulascript/server/node')));

  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (thrown) {
    if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : 2;
    throw thrown;
  }
}
