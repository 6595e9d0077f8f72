import { rational } from '../../src/algebra/rational'
import { charpoly, det, inv, stability, system } from '../../src/index'
import { Matrix } from '../../src/linalg/matrix'
import { bestTime, type Comparison, runPeer, seededIntegers } from './harness'

function denseMatrix(n: number): Matrix {
  const next = seededIntegers(n, 99)
  return Matrix.build(n, n, () => rational(next()))
}

/** The best of five runs in GP, and a number that stands for the answer. */
function inGp(M: Matrix, work: string, digest: string) {
  const script = `default(parisize, "1G"); default(nbthreads, 1);
    M = ${M}; best = oo;
    for(k = 1, 5, t = getwalltime(); for(j = 1, 4, r = ${work}); best = min(best, getwalltime() - t));
    print(best); print(${digest})`
  const [time, answer] = runPeer('gp', ['-q', '-f'], script.replace(';\n', '\n'))?.trim().split('\n') ?? []
  return { milliseconds: time === undefined ? undefined : Number(time) / 4, answer }
}

export default function* (): Generator<Comparison> {
  const M = denseMatrix(100)
  const cases = [
    { work: 'determinant', run: () => det(M), digest: String, gp: ['matdet(M)', 'r'] },
    { work: 'inverse', run: () => inv(M), digest: (X) => String(X.trace()), gp: ['M^-1', 'trace(r)'] },
    {
      work: 'characteristic polynomial',
      run: () => charpoly(M),
      digest: (p) => String(p.substitute(new Map([['s', rational(3)]]))),
      gp: ['charpoly(M)', 'subst(r, x, 3)'],
    },
  ]
  for (const { work, run, digest, gp } of cases) {
    const [ours, peer] = [bestTime(run, 10), inGp(M, ...gp)]
    if (peer.answer !== undefined && peer.answer !== digest(ours.value))
      throw new Error(`the ${work} differs from that of PARI/GP`)
    yield {
      work: `${work}, n = 100`,
      peer: 'PARI/GP',
      milliseconds: ours.milliseconds,
      peerMilliseconds: peer.milliseconds,
      target: 2,
    }
  }

  const dense = denseMatrix(60)
  for (const [kind, A] of [
    ['unstable', dense],
    ['stable', dense.subtract(Matrix.identity(60).scale(rational(600)))],
  ]) {
    const ours = bestTime(() => stability(system({ A })))
    if (ours.value.holds !== (kind === 'stable')) throw new Error(`the ${kind} model was misjudged`)
    const peerMilliseconds = bestTime(() => charpoly(A)).milliseconds
    yield {
      work: `exact stability of a dense ${kind} 60-state model`,
      peer: 'its characteristic polynomial',
      milliseconds: ours.milliseconds,
      peerMilliseconds,
      target: 20,
    }
  }
}
