import { spawnSync } from 'node:child_process'

/** One comparison: our CPU time and a yardstick's, taken in the same run. */
export interface Comparison {
  work: string
  milliseconds: number
  /** The peak resident memory of a process that did nothing else. */
  megabytes?: number
  /** The time of the first call in that process. */
  first?: number
  /** What we are compared with. */
  peer?: string
  /** Undefined when the peer is not installed. */
  peerMilliseconds?: number
  peerMegabytes?: number
  /** Whether the peer was stopped unfinished, after that time. */
  peerStopped?: boolean
  /** The largest ratio of our time to the peer's that meets the target. */
  target?: number
  note?: string
}

/** The size of a minified bundle. */
export interface Size {
  work: string
  bytes: number
  gzipped: number
}

/** The CPU time of this process so far, that of the compiler and the garbage collector included. */
export function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** The least CPU time of `repeats` runs, and the last value. */
export function bestTime<T>(work: () => T, repeats = 5): { milliseconds: number; value: T } {
  let milliseconds = Infinity
  let value
  for (let run = 0; run < repeats; run++) {
    const start = cpuMilliseconds()
    value = work()
    milliseconds = Math.min(milliseconds, cpuMilliseconds() - start)
  }
  return { milliseconds, value }
}

export const ONE_THREAD = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' }

/** What a peer prints for a script on its standard input, on one thread; undefined if it is not installed. */
export function runPeer(command: string, args: string[], script: string): string | undefined {
  const result = spawnSync(command, args, { input: script, encoding: 'utf8', maxBuffer: 1 << 30, env: ONE_THREAD })
  if (result.error?.code === 'ENOENT') return undefined
  if (result.status !== 0) throw new Error(`${command} failed: ${result.stderr}`)
  return result.stdout
}

/** A repeatable stream of integers from -bound to bound. */
export function seededIntegers(seed: number, bound: number): () => number {
  let state = seed
  return () => {
    state = (state * 48271) % 2147483647
    return (state % (2 * bound + 1)) - bound
  }
}
