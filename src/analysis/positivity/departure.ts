/** A trajectory in continuous time that leaves the orthant at once. */
import { withoutAssumptions } from '../../algebra/assumptions'
import { gamma, raise } from '../../algebra/functions'
import { ONE, rational, ZERO } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { attempt, certify } from '../../core/errors'
import { stack, sumOfMatrices } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'
import { signTest } from '../../linalg/signs'
import type { PositivityWitness } from './finding'
import { FreeData, type Motion } from './motion'

/** The start and the input that belong to the data [z; u(0); D u(0); ...], with all later derivatives zero. */
export function trajectoryOf(motion: Motion, alpha: Scalar | null, point: Matrix): { x0: Matrix; u: Matrix } {
  const data = dataFor(motion, point)
  const derivatives = data.u.map((form) => form.multiply(point))
  const x0 = data.state(data.z.multiply(point), derivatives)
  certify(signTest(stack(x0, ...derivatives.slice(0, 1)), '>=').when.truth() !== false, 'x(0) >= 0 and u(0) >= 0')
  const terms = derivatives.map((derivative, j) => {
    if (j === 0 || derivative.zeroTest()) return derivative
    const power = (alpha ?? ONE).multiply(rational(j))
    return derivative.scale(withoutAssumptions(() => raise(symbol('t'), power).divide(gamma(power.add(ONE)))))
  })
  return { x0, u: sumOfMatrices(terms, motion.B.columns, 1) }
}

/** The witness for data at which the component `row` of x is zero and falling. */
export function departure(
  motion: Motion,
  alpha: Scalar | null,
  point: Matrix,
  row: number,
): Partial<PositivityWitness> {
  const data = dataFor(motion, point)
  const rest = Matrix.zeros(motion.B.columns, point.rows)
  const M = stack(data.drift(data.z, data.u[0]), ...data.u.slice(1), rest)
  const form = data.state(data.z, data.u).selectRows([row])
  const [start, slope] = [form, form.multiply(M)].map((part) => part.multiply(point).get(0, 0))
  certify(start.zeroTest() !== false && (slope.sign() ?? -1) < 0, 'the component is zero and falling')
  const time = attempt(['argument', 'limit'], () => negativeAt(form, M, point, slope, alpha ?? ONE)) ?? null
  return { ...trajectoryOf(motion, alpha, point), signal: 'x', component: row + 1, time }
}

function dataFor(motion: Motion, point: Matrix): FreeData {
  const { rows, columns } = motion.B
  return new FreeData(motion, columns === 0 ? 1 : (point.rows - rows) / columns)
}

/**
 * With D w = M w and r = t^alpha, the component is the sum of form M^k w r^k / Γ(1 + k alpha). Every such Γ exceeds 0.88
 * and the first is at most 2, so the term of the slope prevails once 2 |M| r <= 1 and 8 |form M^2| |w| r <= |slope|.
 */
function negativeAt(form: Matrix, M: Matrix, w: Matrix, slope: Scalar, alpha: Scalar): Scalar | undefined {
  const norm = (matrix: Matrix): number =>
    Math.max(...matrix.toArray().map((row) => row.reduce((total, entry) => total + Math.abs(entry.toNumber()), 0)))
  const rate = Math.max(1, 2 * norm(M), (8 * norm(form.multiply(M, M)) * norm(w)) / -slope.toNumber())
  const decades = Math.ceil(Math.log10(rate * 1.001)) * Math.ceil(1 / alpha.toNumber())
  return Number.isFinite(decades) ? rational(10).power(-decades) : undefined
}

/** The data with further derivatives of the input appended: each is `size` in the channels that `isUsed` picks. */
export function withDerivatives(
  point: Matrix,
  inputs: number,
  sizes: readonly Scalar[],
  isUsed: (channel: number) => boolean = () => true,
): Matrix {
  return stack(point, ...sizes.map((size) => Matrix.build(inputs, 1, (channel) => (isUsed(channel) ? size : ZERO))))
}
