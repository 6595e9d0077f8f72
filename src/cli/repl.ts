/** `pencilwork repl`: a worksheet typed one statement at a time. */
import { closeSync, constants, openSync, readFileSync, readSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { functionHelp, functionList } from '../catalog/help'
import { CATALOG } from '../catalog/index'
import { fail, PencilworkError } from '../core/errors'
import { withTimeBudget } from '../core/time-budget'
import { fieldsOf, type Value } from '../formats/value'
import { parseWorksheet } from '../syntax/parse'
import { type Entry, Session } from '../worksheet/session'
import { dataReader } from './files'

const KEYWORDS = ['assume', 'check', 'erratum', 'exit', 'explain', 'help', 'symbols']

const HISTORY_SIZE = 1000

const CONTROL_C = '\u0003'

function isUnfinished(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0
  if (text.trimEnd().endsWith('...') || count(/\\begin\b/g) > count(/\\end\b/g)) return true
  const last = [...parseWorksheet(text)].at(-1)
  return last?.kind === 'faulty' && last.error.message.endsWith('is never closed')
}

/** What has been typed so far. */
export class Conversation {
  private readonly session = new Session({ readFile: dataReader() })
  private readonly variables = new Map<string, Value>()
  private pending = ''
  private linesRun = 0

  constructor(
    private readonly show: (entry: Entry) => void,
    private readonly print: (text: string) => void,
  ) {}

  get prompt(): string {
    return this.pending ? '.. ' : '>> '
  }

  /** A statement with an open bracket waits for more lines, or for an empty one. */
  take(line: string): void {
    const [isHelp, topic] = (!this.pending && /^\s*help(?:\s+(\w+))?\s*$/.exec(line)) || []
    if (isHelp) return this.print(`${topic ? functionHelp(topic) : functionList()}\n`)
    this.pending += `${line}\n`
    if (line.trim() === '' || !isUnfinished(this.pending)) this.runPending()
  }

  runPending(): void {
    const text = '\n'.repeat(this.linesRun) + this.pending
    this.linesRun = text.split('\n').length - 1
    this.pending = ''
    for (const entry of this.session.entries(text)) {
      if (entry.name && entry.value !== undefined) this.variables.set(entry.name, entry.value)
      this.show(entry)
    }
  }

  dropPending(): void {
    this.pending = ''
  }

  /** Functions, keywords and variables; after a variable and a dot, its fields. */
  complete(line: string): [candidates: string[], word: string] {
    const [, path, word] = /((?:[A-Za-z]\w*\.)*)(\w*)$/.exec(line)!
    const fields = path
      .split('.')
      .slice(0, -1)
      .reduce<object>(
        (outer, name) => fieldsOf((outer as Record<string, Value>)[name] ?? null) ?? {},
        Object.fromEntries(this.variables),
      )
    const names = [...Object.keys(fields), ...(path ? [] : [...CATALOG.keys(), ...KEYWORDS])]
    return [[...new Set(names)].filter((name) => name.startsWith(word)).sort(), word]
  }
}

/** History and keyboard polling are conveniences, which a read-only home or another platform may deny. */
function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}

/** Work is synchronous, so Ctrl-C is looked for on the terminal itself. Returns what else was typed meanwhile. */
function interruptibly(work: () => void): string {
  const terminal = ifPossible(() => openSync('/dev/tty', constants.O_RDONLY | constants.O_NONBLOCK))
  let typed = ''
  const onProgress = (): void => {
    const buffer = Buffer.alloc(4096)
    typed += buffer.toString('utf8', 0, ifPossible(() => readSync(terminal!, buffer)) ?? 0)
    if (typed.includes(CONTROL_C)) fail('timeout', 'stopped')
  }
  // Without that, the terminal is left to end the process on Ctrl-C.
  if (terminal === undefined) process.stdin.setRawMode(false)
  try {
    withTimeBudget(terminal === undefined ? {} : { onProgress }, work)
  } catch (error) {
    if (!typed.includes(CONTROL_C)) throw error
  } finally {
    if (terminal === undefined) process.stdin.setRawMode(true)
    else closeSync(terminal)
  }
  return typed.includes(CONTROL_C) ? '' : typed
}

export function startRepl(show: (entry: Entry) => void): void {
  const terminal = Boolean(process.stdin.isTTY && process.stdout.isTTY)
  const print = (text: string): void => void process.stdout.write(text)
  const conversation = new Conversation(show, print)
  const historyFile = process.env.PENCILWORK_HISTORY ?? join(homedir(), '.pencilwork_history')
  const saved = terminal ? ifPossible(() => readFileSync(historyFile, 'utf8')) : undefined
  const lines = createInterface({
    input: process.stdin,
    output: terminal ? process.stdout : undefined,
    terminal,
    history: saved?.split('\n').filter(Boolean).reverse(),
    historySize: HISTORY_SIZE,
    completer: (line: string) => conversation.complete(line),
  })
  let isOpen = true
  const ask = (): void => {
    lines.setPrompt(conversation.prompt)
    if (terminal) lines.prompt()
  }
  const take = (line: string): void => {
    try {
      conversation.take(line)
    } catch (error) {
      if (!(error instanceof PencilworkError)) throw error
      process.stderr.write(`${error.message}\n`)
    }
  }

  lines.on('history', (history) =>
    ifPossible(() => writeFileSync(historyFile, `${history.toReversed().join('\n')}\n`, { mode: 0o600 })),
  )
  lines.on('line', (line) => {
    if (/^\s*(exit|quit)\s*$/.test(line)) lines.close()
    if (!isOpen) return
    if (!terminal) return take(line)
    const typedAhead = interruptibly(() => take(line))
    ask()
    if (typedAhead) process.stdin.unshift(typedAhead)
  })
  lines.on('SIGINT', () => {
    conversation.dropPending()
    lines.write(null, { ctrl: true, name: 'e' })
    lines.write(null, { ctrl: true, name: 'u' })
    print('\n')
    ask()
  })
  lines.on('close', () => {
    isOpen = false
    conversation.runPending()
  })
  if (terminal) print('Type worksheet statements, help, or help NAME. Tab completes, Ctrl-C stops, Ctrl-D leaves.\n')
  ask()
}
