import { growth } from './contest'
import type { Comparison } from './harness'
import { indexThreeMatrix, indexThreeSystem } from './inputs'

export default function* (): Generator<Comparison> {
  yield* growth('Weierstrass form', 'weierstrass', (n) => indexThreeSystem(n).slice(0, 2))
  yield* growth('shuffle', 'shuffle', indexThreeSystem)
  yield* growth('Drazin inverse', 'drazin', (n) => [indexThreeMatrix(n)])
}
