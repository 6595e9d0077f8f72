/**
 * One problem, put to Pencilwork and to its peers, each in a process of its own.
 *
 * The programs in peers/ all read the name of a task and its matrices, and print the CPU milliseconds spent so far.
 * They then repeat the task in batches of at least 50 ms until 1 s is spent, and print the best time for one call and
 * a digest of the answer: the sum of 3^k x_k modulo 1000000007 over its numbers x_0, x_1, ..., matrices row by row and
 * polynomials from the constant term. A symbol stands for the number whose digits in base 128 are its characters.
 * Pencilwork repeats for 2 to 4 s, since it is compiled as it runs, and also prints the time of its first call.
 */
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { constants } from 'node:os'
import { dirname, join } from 'node:path'
import type { Matrix } from '../../src/linalg/matrix'
import { type Comparison, ONE_THREAD } from './harness'

export interface Problem {
  readonly work: string
  readonly task: string
  readonly matrices: readonly Matrix[]
}

export interface Peer {
  readonly name: string
  readonly command: readonly string[]
  isInstalled(): boolean
  /** What the program reads, if that is not plain words. */
  input?(task: string, matrices: readonly Matrix[]): string
}

export interface Rival {
  readonly peer: Peer
  /** The peer's task, where it has several for one problem, and how to call it in the report. */
  readonly route?: { readonly task: string; readonly name: string }
  /** The CPU seconds after which its process is stopped. At least 3, so that only a first call can be cut short. */
  readonly seconds?: number
  readonly target?: number
}

const source = (file: string) => join(import.meta.dirname, 'peers', file)
const built = (file: string) => join(dirname(process.argv[1]), file)
const succeeds = (command: string, ...args: string[]) => spawnSync(command, args).status === 0

function once<T>(work: () => T): () => T {
  let value: T | undefined
  return () => (value ??= work())
}

function javaScriptPeer(name: string): Peer {
  const folders = createRequire(import.meta.url).resolve.paths(name)
  const isInstalled = () => folders.some((folder) => existsSync(join(folder, name)))
  return { name, command: [process.execPath, built('javascript.mjs'), name], isInstalled }
}

/** Debian's SymPy is seen by Debian's Python, which need not be the first on the path. */
const PYTHON = existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3'

export const MATHJS = javaScriptPeer('mathjs')
export const NERDAMER = javaScriptPeer('nerdamer')
export const SYMPY: Peer = {
  name: 'SymPy',
  command: [PYTHON, source('with_sympy.py')],
  isInstalled: once(() => succeeds(PYTHON, '-c', 'import sympy')),
}
export const GP: Peer = {
  name: 'PARI/GP',
  command: ['gp', '-q', '-f', '-D', 'parisize=64M', '-D', 'parisizemax=4G', '-D', 'nbthreads=1', source('pari.gp')],
  isInstalled: once(() => succeeds('gp', '--version')),
  input: (task, matrices) => `measure(${task}Task, [${matrices.map((M) => `Mat(${M})`)}])\n`,
}
export const FLINT: Peer = {
  name: 'FLINT',
  command: [built('flint')],
  isInstalled: once(() => {
    if (spawnSync('cc', ['-E', '-'], { input: '#include <flint/flint.h>' }).status !== 0) return false
    const compiled = spawnSync('cc', ['-O2', source('flint.c'), '-o', built('flint'), '-lflint', '-lgmp'])
    if (compiled.status !== 0) throw new Error(`flint.c does not compile: ${compiled.stderr}`)
    return true
  }),
}
export const OCTAVE: Peer = {
  name: 'Octave',
  command: ['octave-cli', '--quiet', '--norc', '--no-history', source('kalman.m')],
  isInstalled: once(() => succeeds('octave-cli', '--version')),
}
const PENCILWORK = javaScriptPeer('pencilwork')

function words(task: string, matrices: readonly Matrix[]): string {
  const entries = (M: Matrix) => M.entries.map((entry) => String(entry).replaceAll(' ', ''))
  return `${[task, matrices.length, ...matrices.flatMap((M) => [M.rows, M.columns, ...entries(M)])].join(' ')}\n`
}

const hasGnuTime = once(() => succeeds('time', '-f', '%M', 'true'))

export interface Measurement {
  readonly milliseconds: number
  readonly megabytes: number | undefined
  /** The time of the first call, where that is slower for want of compiling. */
  readonly first?: number
  /** Undefined if the process was stopped. */
  readonly digest: string | undefined
}

/** The status of GNU time after SIGXCPU, which comes at the CPU limit. Once a peer has its time it ignores that. */
const STOPPED = 128 + constants.signals.SIGXCPU

export function measure({ task, matrices }: Problem, peer = PENCILWORK, seconds = 120): Measurement {
  const command = [...(hasGnuTime() ? ['time', '-f', 'peak %M'] : []), ...peer.command]
  const { stdout, stderr, status, signal } = spawnSync(
    'sh',
    ['-c', `ulimit -c 0; ulimit -S -t ${seconds}; exec "$@"`, 'sh', ...command],
    {
      input: (peer.input ?? words)(task, matrices),
      encoding: 'utf8',
      env: ONE_THREAD,
    },
  )
  const [startUp, best, digest, first] = stdout.split(/\s+/).filter(Boolean)
  const kilobytes = /peak (\d+)\s*$/.exec(stderr)?.[1]
  const megabytes = kilobytes && Number(kilobytes) / 1024
  if (digest !== undefined) return { milliseconds: Number(best), megabytes, digest, first: first && Number(first) }
  if ((status === STOPPED || signal === 'SIGXCPU') && startUp !== undefined && best === undefined)
    return { milliseconds: 1000 * seconds - Number(startUp), megabytes, digest }
  throw new Error(`${peer.name} failed at ${task}: ${stderr}`)
}

/** A rival's side of a comparison. Fails if its answer is not ours. */
export function against(problem: Problem, ours: Measurement, { peer, route, seconds, target }: Rival): Comparison {
  const name = route ? `${peer.name} ${route.name}` : peer.name
  const row = { work: problem.work, ...ours, peer: name, target }
  if (ours.digest === undefined) throw new Error(`Pencilwork did not finish the ${problem.work}`)
  if (!peer.isInstalled()) return row
  const { milliseconds, megabytes, digest } = measure({ ...problem, task: route?.task ?? problem.task }, peer, seconds)
  if (digest !== undefined && digest !== ours.digest)
    throw new Error(`the ${problem.work} differs from that of ${name}`)
  return { ...row, peerMilliseconds: milliseconds, peerMegabytes: megabytes, peerStopped: digest === undefined }
}

export function contest(problem: Problem, rivals: readonly Rival[]): Comparison[] {
  const ours = measure(problem)
  return rivals.map((rival) => against(problem, ours, rival))
}

/** How our time and memory grow with the order n. */
export function* growth(name: string, task: string, input: (n: number) => readonly Matrix[]): Generator<Comparison> {
  for (const n of [20, 70, 200]) {
    const work = `${name}, n = ${n}`
    const { milliseconds, megabytes, digest } = measure({ work, task, matrices: input(n) })
    yield { work, milliseconds, megabytes, note: digest === undefined ? 'stopped unfinished' : undefined }
  }
}
