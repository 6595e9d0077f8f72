import { contest, GP, SYMPY } from './contest'
import type { Comparison } from './harness'
import { indexThreeMatrix, indexThreeSystem } from './inputs'

const N = 60

export default function* (): Generator<Comparison> {
  const [E, A, B] = indexThreeSystem(N)
  for (const [name, task, matrices] of [
    ['Weierstrass form', 'weierstrass', [E, A]],
    ['shuffle', 'shuffle', [E, A, B]],
    ['Drazin inverse', 'drazin', [indexThreeMatrix(N)]],
  ] as const) {
    yield* contest({ work: `${name} with its certificate, n = ${N}, index 3`, task, matrices }, [
      { peer: GP, target: 4 },
      { peer: SYMPY, seconds: 13, target: 0.05 },
    ])
  }
}
