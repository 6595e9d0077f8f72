import { rational } from '../../src/algebra/rational'
import { minimumEnergy, reachabilityMatrix, simulate } from '../../src/index'
import { Matrix } from '../../src/linalg/matrix'
import { System } from '../../src/systems/system'
import { bestTime, type Comparison, seededIntegers } from './harness'

const MOST_MEGABYTES = 500

export default function* (): Generator<Comparison> {
  const next = seededIntegers(12, 4)
  const random = (rows: number, columns: number, scale: number) =>
    Matrix.build(rows, columns, () => rational(next(), scale))
  const A = random(5, 5, 20).subtract(Matrix.identity(5).scale(rational(1, 5)))
  const sys = new System({ A, B: random(5, 2, 1), alpha: rational(1, 2), time: 'discrete' })
  for (const horizon of [10, 100]) {
    // A target near the edge of the reachable set, so that many inputs end at a bound.
    const pull = random(1, 5, 1).multiply(reachabilityMatrix(sys, horizon))
    const u = Matrix.build(horizon, 2, (k, j) => rational(49 * pull.get(0, 2 * k + j).sign(), 50))
    const target = simulate(sys, { u }).x.sliceRows(horizon)
    const repeats = horizon > 10 ? 1 : 10
    const free = bestTime(() => minimumEnergy(sys, target, horizon), repeats)
    const { milliseconds, value } = bestTime(
      () => minimumEnergy(sys, target, horizon, { lower: -1, upper: 1 }),
      repeats,
    )
    if (value.status !== 'solved' || value.closedFormula) throw new Error('the bounds should be active at the optimum')
    const megabytes = Math.round(process.memoryUsage().rss / 2 ** 20)
    const active = value.forces.entries.filter((force) => !force.isZero()).length
    yield {
      work: `exact bounded minimum energy, order 1/2, 5 states, 2 inputs, ${horizon} steps`,
      peer: 'the same problem without bounds',
      milliseconds,
      peerMilliseconds: free.milliseconds,
      target: 10,
      note: `${active} of ${2 * horizon} bounds active; ${megabytes} MB resident, of at most ${MOST_MEGABYTES}`,
    }
  }
}
