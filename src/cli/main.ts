import { Command, CommanderError, Option } from 'commander'
import { version } from '../../package.json'
import { functionHelp, functionList } from '../catalog/help'
import { fail, PencilworkError } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { DETAILS } from '../render/detail'
import { Tally } from '../worksheet/messages'
import { resultsOf, type WorksheetResult } from '../worksheet/results'
import { type Entry, type Host, runStatements } from '../worksheet/session'
import { dataReader, readWorksheet, worksheetsAt, writeOutput } from './files'
import { ProgressLine, untilStopped } from './interrupt'
import { startRepl } from './repl'
import { formatOf, FORMATS, type ReportFlags, reportText } from './report'
import { claimLines, failureLines, valueLines } from './terminal'

export interface Streams {
  out(text: string): void
  error(text: string): void
  /** Whether each stream takes colour. */
  readonly colour?: { readonly out: boolean; readonly error: boolean }
  /** Whether standard error is a terminal, on which long work is shown. */
  readonly showsProgress?: boolean
}

interface Flags extends ReportFlags {
  readonly eval?: string
  readonly json?: boolean
  /** In seconds. */
  readonly timeout?: number
}

interface Sheet {
  readonly file: string
  readonly text: string
  readonly path?: string
}

function sheetsFrom(paths: readonly string[], flags: Flags): Sheet[] {
  if ((paths.length === 0) === (flags.eval === undefined))
    fail('argument', 'give either a worksheet file (- for standard input) or -e TEXT')
  if (flags.eval !== undefined) return [{ file: '<text>', text: flags.eval }]
  return paths
    .flatMap(worksheetsAt)
    .map((path) => ({ file: path === '-' ? '<stdin>' : path, path, text: readWorksheet(path) }))
}

/**
 * Hands over each entry as soon as it is known, and then calls `finish`. After --timeout or Ctrl-C the statement under way is
 * the last entry, as a failure, and the exit code is returned.
 */
function eachEntry(
  sheets: readonly Sheet[],
  { timeout }: Flags,
  streams: Streams,
  take: (entry: Entry, file: string) => void,
  finish?: () => void,
): number | undefined {
  const progress = streams.showsProgress ? new ProgressLine((text) => streams.error(text)) : undefined
  let takeStopped: ((reason: string) => void) | undefined
  const stop = untilStopped(() => {
    for (const { file, text, path } of sheets) {
      const onStart: Host['onStart'] = (line, stopped) => {
        takeStopped = (reason) => take(stopped(reason), file)
        progress?.start(line)
      }
      for (const entry of runStatements(text, { readFile: dataReader(path), onStart })) {
        progress?.clear()
        take(entry, file)
        const { line } = entry
        takeStopped = (reason) => take(stoppedAfter(line, reason), file)
      }
    }
    finish?.()
  }, timeout)
  progress?.clear()
  if (!stop) return undefined
  const cause = stop === 'timeout' ? `the timeout of ${timeout} s` : 'Ctrl-C'
  const reason = `stopped by ${cause}; nothing after this was run`
  if (takeStopped) takeStopped(reason)
  else take(stoppedAfter(1, reason), sheets[0].file)
  return stop === 'timeout' ? 2 : 130
}

/** The entry for a stop that falls between two statements. */
function stoppedAfter(line: number, message: string): Entry {
  const failure = { code: 'timeout', message, line, column: 1, lineText: '', excerpt: '' } as const
  return { kind: 'value', line, text: '', failure }
}

function runSheets(sheets: readonly Sheet[], showsValues: boolean, flags: Flags, streams: Streams): number {
  const tally = new Tally()
  const results: WorksheetResult[] = []
  const stopCode = eachEntry(sheets, flags, streams, (entry, file) => {
    if (flags.json) results.push(...resultsOf([entry], file))
    else show(entry, file, showsValues, flags, streams)
    tally.add(entry)
  })
  if (flags.json) streams.out(`${JSON.stringify({ format: 1, results })}\n`)
  else if (!showsValues) streams.out(`${tally.toString()}\n`)
  return stopCode ?? tally.exitCode()
}

function show(entry: Entry, file: string, showsValues: boolean, { detail }: Flags, streams: Streams): void {
  const style = { colour: streams.colour?.[entry.failure ? 'error' : 'out'] ?? false, detail }
  if (entry.failure) return streams.error(`${failureLines(entry.failure, file, style)}\n`)
  const lines = entry.judgement ? claimLines(entry, file, style) : showsValues ? valueLines(entry, style) : undefined
  if (lines !== undefined) streams.out(`${lines}\n`)
}

/** A report shows failed claims, but none is written for a worksheet with errors. */
function report(path: string | undefined, flags: Flags, streams: Streams): number {
  const { output = '-' } = flags
  formatOf(flags)
  const [sheet, another] = sheetsFrom(path === undefined ? [] : [path], flags)
  if (another) fail('argument', `a report is made from one worksheet, but ${path} holds several`)
  const entries: Entry[] = []
  const tally = new Tally()
  const toErrors = (text: string): void => streams.error(text)
  let text = ''
  const take = (entry: Entry): void => {
    if (entry.failure ?? entry.ok === false) show(entry, sheet.file, false, flags, { out: toErrors, error: toErrors })
    entries.push(entry)
    tally.add(entry)
  }
  const stopCode = eachEntry([sheet], flags, streams, take, () => {
    if (tally.errors === 0) text = reportText(entries, sheet.file, flags)
  })
  if (tally.errors > 0) streams.error('no report was written\n')
  else if (output === '-') streams.out(text)
  else writeOutput(output, text)
  return stopCode ?? tally.exitCode()
}

function readSeconds(text: string): number {
  const seconds = Number(text.replace(/s$/, ''))
  return seconds > 0 ? seconds : fail('argument', `--timeout takes a positive number of seconds, not ${text}`)
}

function readPlaces(text: string): number {
  if (!/^\d+$/.test(text)) fail('argument', `--decimals takes a whole number, not ${text}`)
  enforceLimit('decimals', Number(text))
  return Number(text)
}

/** Runs the command, and returns its exit code. */
export function main(args: readonly string[], streams: Streams): number {
  let exitCode = 0
  const program = new Command('pencilwork')
    .description('Exact computer algebra for descriptor, fractional and positive linear systems.')
    .version(version)
    .exitOverride()
    .helpCommand(false)
    .configureOutput({ writeOut: (text) => streams.out(text), writeErr: (text) => streams.error(text) })
  const onSheets = (usage: string, description: string): Command =>
    program
      .command(usage)
      .description(description)
      .option('-e, --eval <text>', 'the worksheet itself, in place of a file')
      .addOption(new Option('--detail <level>', 'how much of each derivation to show').choices(DETAILS))
      .option('--timeout <seconds>', 'stop after this time, and keep the results so far', readSeconds)

  for (const [name, description] of [
    ['run', 'print each value of a worksheet'],
    ['check', 'judge each claim; a folder means its .pw files'],
  ]) {
    onSheets(`${name} [files...]`, description)
      .option('--json', 'print the results as JSON')
      .action(
        (paths: string[], flags: Flags) =>
          void (exitCode = runSheets(sheetsFrom(paths, flags), name === 'run', flags, streams)),
      )
  }
  onSheets('report [file]', 'write a worksheet with its derivations and figures')
    .option('-o, --output <file>', 'the .tex, .html or .md file to write; LaTeX on standard output by default')
    .addOption(new Option('--format <format>', 'the format, whatever the name of the file').choices(FORMATS))
    .option('--decimals <places>', 'round numbers, in place of showing fractions', readPlaces)
    .option('--fragment', 'leave out the preamble, for \\input')
    .action((path: string | undefined, flags: Flags) => void (exitCode = report(path, flags, streams)))
  program
    .command('repl')
    .description('type statements one at a time')
    .action(() => startRepl((entry) => show(entry, '<repl>', true, {}, streams)))
  program
    .command('help [name]')
    .description('list the functions, or describe one with an example')
    .action((name?: string) => {
      const command = program.commands.find((known) => known.name() === name)
      streams.out(
        command?.helpInformation() ??
          `${name ? functionHelp(name) : `${program.helpInformation()}\n${functionList()}`}\n`,
      )
    })

  try {
    program.parse(args, { from: 'user' })
    return exitCode
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2
    streams.error(
      `pencilwork: ${error instanceof PencilworkError ? error.message : `${String(error)}; this is a bug in Pencilwork`}\n`,
    )
    return 2
  }
}
