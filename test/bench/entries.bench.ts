import { contest, FLINT, GP } from './contest'
import type { Comparison } from './harness'
import { decimalEntries, longEntries } from './inputs'
import { KERNELS } from './kernels.bench'

export default function* (): Generator<Comparison> {
  for (const [entries, M] of [
    ['50-digit', longEntries(40)],
    ['4-decimal', decimalEntries(40)],
  ] as const) {
    for (const { task, name } of KERNELS) {
      const problem = { work: `${name}, n = 40, ${entries} entries`, task, matrices: [M] }
      yield* contest(problem, [{ peer: FLINT }, { peer: GP, target: 3 }])
    }
  }
}
