/** Diagonal Lyapunov matrices without a semidefinite programme (E. Virnik, Analysis of positive descriptor systems, 2008). */
import { assumeCondition } from '../../algebra/assumptions'
import { Condition, simplify } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import { decimalExponent, roundToPlace } from '../../algebra/decimal-text'
import { extremum, magnitude } from '../../algebra/order'
import { ONE, Rational, sum } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import { attempt, certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { definiteWhen } from '../../linalg/definiteness'
import { solve } from '../../linalg/echelon'
import { lyapunovOperator } from '../../linalg/lyapunov-equation'
import { Matrix } from '../../linalg/matrix'
import { mMatrixWhen, onesVector } from '../../linalg/matrix-classes'
import { hasSign, offDiagonal, signTest } from '../../linalg/signs'
import { spectralSplit } from '../../pencil/spectral-split'
import type { System, Time } from '../../systems/system'
import { stability } from '../stability'
import { requireIntegerOrder } from './projected'

/** The free motion of a regular system, on the image of Pr. */
export interface FreeMotion {
  readonly Pr: Matrix
  readonly Af: Matrix
  readonly time: Time
}

export function freeMotion(system: System): FreeMotion {
  requireIntegerOrder(system)
  const { E, A, time } = system
  const { Pr, Af } = E.isIdentity() ? { Pr: E, Af: A } : spectralSplit(system, Matrix.zeros(A.rows, 0))
  return { Pr, Af, time }
}

/** The least shift from 1 on with Af + shift Pr >= 0 wherever Pr is positive; a larger one if symbols hide which is least. */
export function defaultShift({ Pr, Af }: FreeMotion): Scalar {
  if (Pr.isIdentity()) return ONE
  const needs = Pr.entries.flatMap((entry, k) => (entry.isZero() ? [] : Af.entries[k].negate().divide(entry)))
  return attempt(['undecided'], () => extremum([ONE, ...needs], 1)) ?? sum([ONE, ...needs.map((need) => need.power(2))])
}

/** A standard system matrix that agrees with the motion, and is stable with it: Af - shift (I - Pr), or Af in discrete time. */
export function extended({ Pr, Af, time }: FreeMotion, shift: Scalar): Matrix {
  if (hasSign(shift, '>').truth() === false)
    fail('argument', `a shift must be positive, but one is ${shift.toString()}`)
  return time === 'discrete' ? Af : Af.subtract(Matrix.identity(Pr.rows).subtract(Pr).scale(shift))
}

/** -F, or I - F in discrete time, for the least positive system that bounds F. Entries with symbols are taken as they are. */
export function comparisonMatrix(F: Matrix, time: Time): Matrix {
  const isSigned = (i: number, j: number): boolean => time === 'continuous' && i === j
  const bound = F.map((entry, i, j) => (isSigned(i, j) || entry.symbols().length > 0 ? entry : magnitude(entry)))
  return time === 'discrete' ? Matrix.identity(F.rows).subtract(bound) : bound.negate()
}

/** Beyond this many states the exact quotients are long, and short decimals near them are tried first. */
const MOST_UNROUNDED = 10

/** If M v > 0 and M' w > 0 for the comparison matrix M of F, then diag(w / v) is a Lyapunov matrix of F. */
export function diagonalFrom(v: Matrix, w: Matrix, matrices: readonly Matrix[], time: Time): Matrix {
  const quotients = w.entries.map((entry, i) => entry.divide(v.entries[i]))
  if (symbolsOf(quotients).length > 0) return Matrix.diagonal(quotients)
  const falls = (Y: Matrix): Condition => {
    const conditions = matrices.map((F) => {
      const decrease = lyapunovOperator(F, Y, time).negate()
      const isZMatrix = signTest(decrease, '<=', offDiagonal).when.truth()
      return isZMatrix ? mMatrixWhen(decrease) : definiteWhen(decrease, 'definite')
    })
    return Condition.all([...conditions, signTest(Y, '>=').when])
  }
  if (quotients.length > MOST_UNROUNDED && quotients.every((entry) => entry instanceof Rational)) {
    for (const digits of [4, 12, 36]) {
      const Y = Matrix.diagonal(quotients.map((entry) => roundToPlace(entry, decimalExponent(entry) + 1 - digits)))
      if (falls(Y).truth()) return Y
    }
  }
  const Y = Matrix.diagonal(quotients)
  certify(falls(Y).truth() !== false, "x' Y x falls along every solution")
  return Y
}

/** A diagonal Y > 0 for which x' Y x falls along every solution. Every stable positive pair with Pr >= 0 has one. */
export function diagonalLyapunov(system: System, shift?: Scalar, recorder?: Recorder): Matrix {
  const motion = freeMotion(system)
  const { time } = motion
  const F = extended(motion, shift ?? defaultShift(motion))
  if (!motion.Pr.isIdentity())
    recorder?.note('Extend the motion from the image of $P_r$ to a stable one of all states.', { F })
  const M = comparisonMatrix(F, time)
  const signs = signTest(F.map(symbolicPart), '>=', time === 'continuous' ? offDiagonal : undefined).when
  const when = simplify(signs.and(mMatrixWhen(M)), currentGiven())
  if (when.truth() === false) {
    const { holds, reason } = stability(system)
    if (holds === false) fail('undefined', `there is no Lyapunov matrix, because ${reason}`)
    fail(
      'unsupported',
      'none was found: the method needs a positive system with Pr >= 0, or one that a stable positive one bounds',
    )
  }
  if (when.isUndecided()) fail('undecided', `cannot decide whether there is one: ${when.undecidedReason()}`)
  assumeCondition(when)
  const [v, w] = [M, M.transpose()].map((side) => solve(side, onesVector(M.rows)))
  recorder?.note('$M$ is a nonsingular M-matrix, so $v$ and $w$ are positive.', {
    M,
    'v = M^{-1} 1': v,
    'w = M^{-T} 1': w,
  })
  const Y = diagonalFrom(v, w, [F], time)
  recorder?.note('With $Y = \\mathrm{diag}(w_i / v_i)$, the change of $x^T Y x$ has this negative definite matrix.', {
    '': lyapunovOperator(F, Y, time),
  })
  return Y
}

const symbolicPart = (entry: Scalar): Scalar => (entry.symbols().length > 0 ? entry : ONE)
