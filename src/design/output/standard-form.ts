import { assumeNonzero } from '../../algebra/assumptions'
/** Every output feedback problem, with a singular E, a forward term or a feedthrough, as a static one with E = I. */
import { ONE, rational, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { range } from '../../core/arrays'
import type { Recorder } from '../../core/steps'
import { simplestEchelon, solveNonsingular, tryInverse } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { kernel, leftKernel } from '../../linalg/subspaces'
import type { StaticProblem } from './problem'

/** The loop's pencil is z (E + B K next) - (A - B K now), where K = (I + gain D)^-1 gain. */
export interface OutputPlant {
  readonly E: Matrix
  readonly A: Matrix
  readonly B: Matrix
  readonly now: Matrix
  readonly next: Matrix
  readonly D: Matrix
}

export interface StandardForm {
  readonly problem: StaticProblem
  /** The plant's gain for one of the problem; undefined if that loop is not well posed. Every gain arises so, once. */
  gainFor(G: Matrix): Matrix | undefined
  /** The polynomial in the plant's variable for one of the problem. */
  restored(p: Univariate): Univariate
}

/**
 * A gain that makes M + B K C invertible; there is one exactly when [M B] and [M; C] have full rank. It pairs inputs that reach
 * the left kernel of M with outputs that see its kernel.
 */
export function invertingGain(M: Matrix, B: Matrix, C: Matrix): { K: Matrix; inverse: Matrix } | undefined {
  const lacking = kernel(M)
  const inputs = simplestEchelon(leftKernel(M).multiply(B)).pivots
  const outputs = simplestEchelon(C.multiply(lacking).transpose()).pivots
  if (Math.min(inputs.length, outputs.length) < lacking.columns) return undefined
  const pairing = Matrix.identity(B.columns).selectColumns(inputs).multiply(Matrix.identity(C.rows).selectRows(outputs))
  for (let size = 1; ; size++) {
    const K = pairing.scale(rational(size))
    const inverse = tryInverse(M.add(B.multiply(K, C)))
    if (inverse) return { K, inverse }
  }
}

/**
 * With fewer poles than states, the variable becomes w = 1/(z - shift), which takes the infinite eigenvalues to 0. A first gain
 * then makes the leading matrix invertible. If none does, the result is the reason why no loop has these poles.
 */
export function standardForm(plant: OutputPlant, poles: Univariate, recorder?: Recorder): StandardForm | string {
  const { E, A, B, now, next, D } = plant
  const n = A.rows
  const shift = U.degree(poles) < n ? pointOutside(poles) : undefined
  const [M, N, lead, rest] = shift
    ? [E.scale(shift).subtract(A), E.negate(), now.add(next.scale(shift)), next]
    : [E, A, next, now]
  const target = shift ? U.monic(U.composeQuotient(poles, U.trimmed([ONE, shift]), [ZERO, ONE], n)) : poles
  if (shift)
    recorder?.note('Put $\\sigma + 1/s$ for the variable, so that infinite eigenvalues become 0.', {
      '\\sigma': shift,
      p: U.toScalar(target, 's'),
    })

  const first = invertingGain(M, B, lead)
  if (!first) {
    return shift
      ? `under every gain the pencil is singular or has the pole ${shift.toString()}`
      : `the leading matrix is singular under every gain, so no loop has ${n} finite poles`
  }
  const A0 = first.inverse.multiply(N.subtract(B.multiply(first.K, rest)))
  const B0 = first.inverse.multiply(B)
  const problem = { A: A0, B: B0, C: rest.add(lead.multiply(A0)), target }
  if (!M.isIdentity() || !lead.isZero()) {
    const text = lead.isZero()
      ? 'Multiply the equation by $E^{-1}$.'
      : 'After a first gain the leading matrix is invertible, and a static gain $G$ for this system remains to be found.'
    recorder?.note(text, { ...(!lead.isZero() && { K_0: first.K }), A: A0, B: B0, C: problem.C })
  }
  return {
    problem,
    gainFor(G) {
      const K = withoutLoop(G, lead.multiply(B0))?.add(first.K)
      return K && withoutLoop(K, D)
    },
    restored: (p) => (shift ? U.monic(U.composeQuotient(p, [ONE], [shift.negate(), ONE])) : p),
  }
}

function pointOutside(p: Univariate): Scalar {
  const points = range(p.length).map((k) => rational(k % 2 === 0 ? -k / 2 : (k + 1) / 2))
  const point = points.find((x) => !U.evaluate(p, x).isZero())!
  assumeNonzero(U.evaluate(p, point))
  return point
}

/** The gain K with (I + K feedthrough)^-1 K = G, if there is one. */
export function withoutLoop(G: Matrix, feedthrough: Matrix): Matrix | undefined {
  return feedthrough.isZero() ? G : solveNonsingular(Matrix.identity(G.rows).subtract(G.multiply(feedthrough)), G)
}
