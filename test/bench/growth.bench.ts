import { measure } from './contest'
import type { Comparison } from './harness'
import { dense, indexThreeMatrix, indexThreeSystem, rankDeficientPencil } from './inputs'

const SIZES = [20, 50, 100, 200]

const FAMILIES = [
  { name: 'determinant', task: 'det', input: (n) => [dense(n, n, n)] },
  { name: 'inverse', task: 'inverse', input: (n) => [dense(n, n, n)] },
  { name: 'characteristic polynomial', task: 'charpoly', input: (n) => [dense(n, n, n)] },
  { name: 'det(sE - A)', task: 'pencil', input: rankDeficientPencil },
  { name: 'Kalman rank', task: 'kalman', input: (n) => [dense(n, n, 1), dense(n, 3, 2)] },
  { name: 'Weierstrass form', task: 'weierstrass', input: (n) => indexThreeSystem(n).slice(0, 2) },
  { name: 'shuffle', task: 'shuffle', input: indexThreeSystem },
  { name: 'Drazin inverse', task: 'drazin', input: (n) => [indexThreeMatrix(n)] },
]

export default function* (): Generator<Comparison> {
  for (const { name, task, input } of FAMILIES) {
    for (const n of SIZES) {
      const work = `${name}, n = ${n}`
      const { milliseconds, megabytes, digest } = measure({ work, task, matrices: input(n) })
      yield { work, milliseconds, megabytes, note: digest === undefined ? 'stopped unfinished' : undefined }
    }
  }
}
