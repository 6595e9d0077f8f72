import { spawnSync } from 'node:child_process'

/** One comparison: our time and a yardstick's, taken in the same run. */
export interface Comparison {
  work: string
  /** What we are compared with. */
  peer: string
  milliseconds: number
  /** Undefined when the peer is not installed. */
  peerMilliseconds: number | undefined
  /** The largest ratio of our time to the peer's that meets the target. */
  target?: number
  note?: string
}

/** The least wall time of `repeats` runs, and the last value. */
export function bestTime<T>(work: () => T, repeats = 5): { milliseconds: number; value: T } {
  let milliseconds = Infinity
  let value
  for (let run = 0; run < repeats; run++) {
    const start = performance.now()
    value = work()
    milliseconds = Math.min(milliseconds, performance.now() - start)
  }
  return { milliseconds, value }
}

/** What a peer prints for a script on its standard input, on one thread; undefined if it is not installed. */
export function runPeer(command: string, args: string[], script: string): string | undefined {
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' }
  const result = spawnSync(command, args, { input: script, encoding: 'utf8', maxBuffer: 1 << 30, env })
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
