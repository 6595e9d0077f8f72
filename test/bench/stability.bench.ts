import { rational } from '../../src/algebra/rational'
import { charpoly, stability, system } from '../../src/index'
import { Matrix } from '../../src/linalg/matrix'
import { bestTime, type Comparison } from './harness'
import { dense } from './inputs'

export default function* (): Generator<Comparison> {
  const M = dense(60, 60, 60)
  for (const [kind, A] of [
    ['unstable', M],
    ['stable', M.subtract(Matrix.identity(60).scale(rational(600)))],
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
