/**
 * Stopping long work. Every computation is synchronous, so the inner loops call `checkpoint`, which looks at the clock
 * only while a budget is open.
 */
import { fail, PencilworkError } from './errors'

export interface Progress {
  /** Milliseconds since the work began. */
  readonly elapsed: number
}

export interface TimeBudget<Report = Progress> {
  /** Milliseconds after which the work fails with the code "timeout". */
  readonly timeout?: number
  /** Called about ten times a second. An error that it throws ends the work, and reaches the caller. */
  readonly onProgress?: (progress: Report) => void
}

const REPORT_INTERVAL = 100

/** Reading the clock costs as much as the cheapest steps that have a checkpoint. */
const CHECKPOINTS_PER_LOOK = 8

class Watch {
  private readonly start = Date.now()
  private lastReport = this.start
  private stop?: { readonly error: unknown }

  constructor(
    private readonly budget: TimeBudget,
    private readonly outer?: Watch,
  ) {}

  /** Once stopped it throws every time, so that work which catches the error cannot go on to an answer. */
  look(): void {
    this.outer?.look()
    this.throwIfStopped()
    const now = Date.now()
    const { timeout = Infinity, onProgress } = this.budget
    if (now - this.start >= timeout)
      this.stop = { error: new PencilworkError('timeout', `the time budget of ${timeout} ms ran out`) }
    else if (onProgress && now - this.lastReport >= REPORT_INTERVAL) this.report(onProgress, now - this.start)
    this.throwIfStopped()
  }

  throwIfStopped(): void {
    if (this.stop) throw this.stop.error
  }

  private report(onProgress: (progress: Progress) => void, elapsed: number): void {
    try {
      watched(undefined, () => onProgress({ elapsed }))
    } catch (error) {
      this.stop = { error }
    }
    this.lastReport = Date.now()
  }
}

let current: Watch | undefined
let passed = 0

function watched<T>(watch: Watch | undefined, work: () => T): T {
  const outer = current
  current = watch
  try {
    return work()
  } finally {
    current = outer
  }
}

/** A place where the work may be stopped. No shared value may be half updated here. */
export function checkpoint(): void {
  if (current !== undefined && ++passed % CHECKPOINTS_PER_LOOK === 0) current.look()
}

/** The same for a coarse step, which always looks at the clock. */
export function checkpointNow(): void {
  current?.look()
}

/** Runs synchronous work, such as several calls, within one budget. Budgets may be nested. */
export function withTimeBudget<T>({ timeout, onProgress }: TimeBudget, work: () => T): T {
  if (timeout === undefined && onProgress === undefined) return work()
  if (timeout !== undefined && !(typeof timeout === 'number' && timeout >= 0))
    fail('argument', 'timeout must be a number of milliseconds, 0 or more')
  if (onProgress !== undefined && typeof onProgress !== 'function') fail('argument', 'onProgress must be a function')
  const watch = new Watch({ timeout, onProgress }, current)
  const value = watched(watch, () => (watch.look(), work()))
  watch.throwIfStopped()
  return value
}
