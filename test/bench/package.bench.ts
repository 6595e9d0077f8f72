// The built package: what a caller's bundle grows by, and how soon the command answers.
import { execFileSync } from 'node:child_process'
import { gzipSync } from 'node:zlib'
import { bundle } from '../support/bundle'
import type { Comparison, Size } from './harness'

function size(work: string, names: string): Size {
  const text = bundle(`export ${names} from 'pencilwork'`, process.cwd())
  return { work, bytes: Buffer.byteLength(text), gzipped: gzipSync(text).length }
}

/** The CPU time of a whole Node process, as the shell counts it. */
function processTime(args: string[]): number {
  const timed = ['-c', 'TIMEFORMAT="%3U %3S"; { time "$@" > /dev/null; } 2>&1', 'bash', process.execPath, ...args]
  const [user, system] = execFileSync('bash', timed, { encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } }).split(
    ' ',
  )
  return 1000 * (Number(user) + Number(system))
}

/** The two take turns, so that a busy machine slows both alike. */
function start(...args: string[]): Comparison {
  const rounds = Array.from({ length: 15 }, () => [processTime(['dist/cli.js', ...args]), processTime(['-e', ''])])
  const [milliseconds, peerMilliseconds] = [0, 1].map((k) => Math.min(...rounds.map((round) => round[k])))
  return {
    work: `pencilwork ${args.join(' ')}`,
    peer: 'an empty Node process',
    milliseconds,
    peerMilliseconds,
    target: 3,
  }
}

export default function* (): Generator<Comparison | Size> {
  yield size('import { rank }', '{ rank }')
  yield size('import { system, stability, place }', '{ system, stability, place }')
  yield size('the whole library', '*')
  yield start('--version')
  yield start('run', '-e', 'det([1 2; 3 4])')
}
