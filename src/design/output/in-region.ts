/** Output feedback that puts the poles anywhere in a region. */
import { withoutAssumptions } from '../../algebra/assumptions'
import { samplePoint } from '../../algebra/conditions'
import { draws } from '../../algebra/factor/draws'
import { ONE, rational } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { poleSystem } from '../../analysis/characteristic'
import { admissibility, detectability, stability, stabilizability } from '../../analysis/stability'
import { range } from '../../core/arrays'
import { attempt, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { pencilDeterminant } from '../../linalg/determinant'
import { Matrix } from '../../linalg/matrix'
import { modulus } from '../../numeric/complex'
import { floatAdd, floatMultiply } from '../../numeric/dense'
import type { FloatMatrix } from '../../numeric/float-matrix'
import { generalizedSchur } from '../../numeric/schur'
import { simplexSearch } from '../../numeric/simplex-search'
import { toFloatMatrix } from '../../spectrum/eigenvalues'
import { Disk, type HalfPlane, isReal, type Region } from '../../spectrum/region'
import { roundedMatrix } from '../../spectrum/rounding'
import type { OutputLaw } from './law'
import { noGain, type OutputPlacement, placeByOutput } from './place-output'
import { drawnMatrix } from './problem'
import { withoutLoop } from './standard-form'

const RESTARTS = 8

/** No worksheet can name this symbol, so no assumption of the user's narrows it. */
const GAIN = '#k'

/**
 * A gain whose loop is free of impulses and has every pole proved in the region. A numerical search comes first, because its
 * gains are short, and then the assignment of points in the region. That there is none is proved only by a fixed mode, or for a single gain.
 */
export function placeInRegion(law: OutputLaw, region: Region, recorder?: Recorder): OutputPlacement {
  const symbols = symbolsOf([law.measured, region])
  if (symbols.length > 0) fail('unsupported', `a region needs numbers; give ${symbols.join(', ')} values with subs`)
  if (region instanceof Disk && !isReal(region.centre))
    fail('argument', 'the poles of a real loop come in conjugate pairs, so the centre must be real')
  for (const test of [stabilizability, detectability]) {
    const { holds, reason, witness } = test(law.measured, region)
    if (holds === false) return noGain(reason, { fixedModes: witness?.polynomial ?? null })
  }
  const draw = draws()
  const { E, A, B, now, next } = law.plant
  const samples = range(3).map(() => {
    const BK = B.multiply(drawnMatrix(B.columns, now.rows, 50, draw))
    return pencilDeterminant(E.add(BK.multiply(next)), A.subtract(BK.multiply(now)))
  })
  const count = Math.max(...samples.map(U.degree))
  const proved = (K: Matrix | undefined): OutputPlacement | undefined => {
    const closed = K && attempt(['undefined'], () => law.close(K))
    const loop = closed && poleSystem(closed.closedLoop)
    if (!loop || !admissibility(loop, region).holds) return undefined
    const polynomial = U.toScalar(U.monic(pencilDeterminant(loop.E, loop.A)), loop.variable)
    recorder?.note('Check: exact counts put every root of the polynomial of this loop in the region.', {
      K_y: closed.Ky,
      ...(closed.Kf && { K_f: closed.Kf }),
      p: polynomial,
    })
    const reason = `every pole is proved to lie in ${region.toString()}`
    return {
      status: 'solved',
      reason,
      ...closed,
      approximate: false,
      polynomial,
      solutions: null,
      forwardSolutions: null,
    }
  }
  if (B.columns * now.rows === 1) {
    const { holds, when } = withoutAssumptions(() =>
      stability(poleSystem(law.close(Matrix.vector([symbol(GAIN)])).closedLoop), region),
    )
    recorder?.note('The gain is one number, so solve the exact condition on it.')
    if (holds === false) return noGain(`no value of the one gain puts every pole in ${region.toString()}`)
    const value = when && samplePoint(when)?.get(GAIN)
    const design = value && proved(Matrix.vector([value]))
    if (design) return design
  }
  recorder?.note('Move the outermost pole inward by a numerical search, and round the gain.')
  for (const K of count < 0 ? [] : searchedGains(law, region, count, draw)) {
    const design = proved(withoutLoop(K, law.plant.D))
    if (design) return design
  }
  if (count >= 0) {
    const fixed = samples.reduce(U.gcd)
    const assigned = attempt(['argument'], () => placeByOutput(law, withPointsInside(fixed, count, region), recorder))
    if (assigned?.status === 'solved' && admissibility(poleSystem(assigned.closedLoop), region).holds)
      return { ...assigned, solutions: null, forwardSolutions: null }
  }
  return {
    status: 'not found',
    reason: `the search found no gain with every pole in ${region.toString()}; one may still exist`,
  }
}

function withPointsInside(fixed: Univariate, count: number, region: Region): Univariate {
  const point = (k: number): Scalar =>
    region instanceof Disk
      ? region.centre.add(region.radius.multiply(rational(2 * k - count, 2 * count)))
      : (region as HalfPlane).bound.subtract(rational(k).add(ONE))
  return U.multiply(U.monic(fixed), U.fromRoots(range(count - U.degree(fixed)).map(point)))
}

function* searchedGains(
  law: OutputLaw,
  region: Region,
  count: number,
  draw: (bound: number) => number,
): Generator<Matrix> {
  const { plant } = law
  const [E, A, B, now, next] = [plant.E, plant.A, plant.B, plant.now, plant.next].map(toFloatMatrix)
  const gainAt = (point: readonly number[]): FloatMatrix => ({
    rows: B.columns,
    columns: now.rows,
    data: Float64Array.from(point),
  })
  const [centre, radius] =
    region instanceof Disk
      ? [region.centre.toNumber(), region.radius.toNumber()]
      : [(region as HalfPlane).bound.toNumber()]
  const excess = (point: readonly number[]): number => {
    const BK = floatMultiply(B, gainAt(point))
    const [left, right] = [floatAdd(E, floatMultiply(BK, next)), floatAdd(A, floatMultiply(BK, now), -1)]
    const values = attempt(['argument', 'limit', 'undefined', 'undecided'], () => generalizedSchur(left, right).values)
    const poles = values?.sort((a, b) => (modulus(a) < modulus(b) ? -1 : 1)).slice(0, count)
    const beyond = poles?.map(({ re, im }) => (radius ? Math.hypot(re - centre, im) / radius - 1 : re - centre))
    const most = Math.max(-1, ...(beyond ?? [Infinity]))
    return most < 1e300 ? most : 1e300
  }
  const size = B.columns * now.rows
  yield Matrix.zeros(B.columns, now.rows)
  let best = { point: range(size).map(() => 0) as readonly number[], cost: Infinity }
  for (let restart = 0; restart < RESTARTS && size > 0; restart++) {
    const start = restart % 2 === 1 ? best.point : range(size).map(() => (draw(2001) / 1000 - 1) * restart)
    best = simplexSearch(excess, start, { step: 0.5, steps: 100 * Math.min(size, 10), enough: -0.1 })
    if (best.cost < 0) for (const digits of [2, 3, 5, 9]) yield roundedMatrix(gainAt(best.point), digits, digits + 1)
  }
}
