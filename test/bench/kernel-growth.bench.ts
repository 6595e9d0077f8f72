import { growth } from './contest'
import type { Comparison } from './harness'
import { dense, rankDeficientPencil } from './inputs'

export default function* (): Generator<Comparison> {
  yield* growth('determinant', 'det', (n) => [dense(n, n, n)])
  yield* growth('inverse', 'inverse', (n) => [dense(n, n, n)])
  yield* growth('characteristic polynomial', 'charpoly', (n) => [dense(n, n, n)])
  yield* growth('det(sE - A)', 'pencil', rankDeficientPencil)
}
