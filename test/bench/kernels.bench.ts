import { contest, FLINT, GP, MATHJS, measure, OCTAVE, SYMPY } from './contest'
import type { Comparison } from './harness'
import { dense, rankDeficientPencil } from './inputs'

export const KERNELS = [
  { task: 'det', name: 'determinant', target: 1 },
  { task: 'inverse', name: 'inverse', target: 1 },
  { task: 'charpoly', name: 'characteristic polynomial', target: 0.5 },
]

function geometricMean(values: number[]): number {
  return values.reduce((product, value) => product * value) ** (1 / values.length)
}

function* smallEntries(): Generator<Comparison> {
  const matrices = [dense(100, 100, 100)]
  const withFlint: Comparison[] = []
  for (const { task, name, target } of KERNELS) {
    const slow = (task === 'charpoly' ? [SYMPY] : [SYMPY, MATHJS]).map((peer) => ({ peer, seconds: 3 }))
    const problem = { work: `${name}, n = 100, entries up to 99`, task, matrices }
    const rows = contest(problem, [{ peer: FLINT }, { peer: GP, target }, ...slow])
    withFlint.push(rows[0])
    yield* rows
  }
  yield {
    work: 'geometric mean of those three',
    milliseconds: geometricMean(withFlint.map((row) => row.milliseconds)),
    peer: FLINT.name,
    peerMilliseconds: FLINT.isInstalled() ? geometricMean(withFlint.map((row) => row.peerMilliseconds)) : undefined,
    target: 1.5,
  }
}

/** Octave's answer is reported and not compared: doubles cannot find this rank. */
function kalmanRank(n: number): Comparison {
  const problem = {
    work: `Kalman rank, n = ${n}, 3 inputs`,
    task: 'kalman',
    matrices: [dense(n, n, 1), dense(n, 3, 2)],
  }
  const { digest, ...ours } = measure(problem)
  if (digest !== String(n)) throw new Error('the pair should be controllable')
  const peer = OCTAVE.isInstalled() ? measure(problem, OCTAVE) : undefined
  return {
    work: problem.work,
    ...ours,
    peer: OCTAVE.name,
    peerMilliseconds: peer?.milliseconds,
    peerMegabytes: peer?.megabytes,
    target: 2,
    note: peer && `the rank is ${n}, and Octave says ${peer.digest}`,
  }
}

export default function* (): Generator<Comparison> {
  yield* smallEntries()
  yield* contest({ work: 'det(sE - A), n = 100, rank E = 97', task: 'pencil', matrices: rankDeficientPencil(100) }, [
    { peer: FLINT, target: 1 },
    { peer: GP, route: { task: 'pencil', name: 'by interpolation' }, target: 0.1 },
  ])
  yield kalmanRank(200)
}
