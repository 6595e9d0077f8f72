/** Stopping a computation from outside, and showing that it is still running. */
import { createRequire } from 'node:module'
import { Script } from 'node:vm'
import type * as threads from 'node:worker_threads'

export type Stop = 'timeout' | 'interrupt'

/**
 * Runs synchronous work until it ends, the time is up or Ctrl-C is pressed. The engine itself breaks off, so this needs no help
 * from the work, and holds inside one long multiplication too. No `finally` block runs then: nothing may be computed afterwards.
 */
export function untilStopped(work: () => void, seconds?: number): Stop | undefined {
  const timeout = seconds && Math.ceil(Math.min(seconds * 1000, 2 ** 31))
  try {
    new Script('work()').runInNewContext({ work }, { timeout, breakOnSigint: true, displayErrors: false })
    return undefined
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return 'timeout'
    if (code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return 'interrupt'
    throw error
  }
}

/** The places in the memory that the two threads share. */
const [STATE, TURN, LINE] = [0, 1, 2]
const [BLANK, DRAWING, SHOWN] = [0, 1, 2]

/** The main thread is busy, so a second one draws. An odd turn means that a statement is running. */
const PAINTER = `
const { workerData: cells } = require('node:worker_threads')
const { writeSync } = require('node:fs')
let turn, since
setInterval(() => {
  if (Atomics.load(cells, ${TURN}) !== turn) [turn, since] = [Atomics.load(cells, ${TURN}), Date.now()]
  if (turn % 2 === 0 || Date.now() - since < 1000) return
  const before = Atomics.exchange(cells, ${STATE}, ${DRAWING})
  const isDue = Atomics.load(cells, ${TURN}) === turn
  const seconds = Math.floor((Date.now() - since) / 1000)
  try {
    if (isDue) writeSync(2, '\\r\\x1b[Kline ' + cells[${LINE}] + ': ' + seconds + ' s (Ctrl-C stops)')
  } catch {}
  Atomics.store(cells, ${STATE}, isDue ? ${SHOWN} : before)
  Atomics.notify(cells, ${STATE})
}, 250)`

/** A line on the terminal for a statement that has run for over a second. */
export class ProgressLine {
  private readonly cells = new Int32Array(new SharedArrayBuffer(12))

  constructor(private readonly write: (text: string) => void) {
    const { Worker } = createRequire(import.meta.url)('node:worker_threads') as typeof threads
    new Worker(PAINTER, { eval: true, workerData: this.cells, execArgv: [] }).on('error', () => undefined).unref()
  }

  start(line: number): void {
    this.clear()
    this.cells[LINE] = line
    Atomics.add(this.cells, TURN, 1)
  }

  clear(): void {
    if (this.cells[TURN] % 2 === 1) Atomics.add(this.cells, TURN, 1)
    Atomics.wait(this.cells, STATE, DRAWING, 100)
    if (Atomics.exchange(this.cells, STATE, BLANK) !== BLANK) this.write('\r\u001b[K')
  }
}
