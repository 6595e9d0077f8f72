/** A state feedback with a wanted determinant, for a pencil of any index and any number of finite poles that it can have. */
import { range } from '../../core/arrays'
import type { Recorder } from '../../core/steps'
import { withoutAssumptions } from '../../algebra/assumptions'
import { ZERO } from '../../algebra/rational'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { beside } from '../../linalg/blocks'
import { pencilDeterminant } from '../../linalg/determinant'
import { solveNonsingular, trySolve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { uncontrollablePart } from '../../pencil/staircase'
import {
  dynamicPart,
  fullestDynamicPart,
  noteDynamicPart,
  type Plant,
  trialMatrices,
  TRIALS,
  wholeGain,
} from '../dynamic-part'
import type { WantedPoles } from './feedback-kind'
import { assignPoles } from './state-placement'

/** A gain with det(sE - A + B K) = constant * target, if one is found. Nothing is assumed: the caller certifies it. */
export function assignDeterminant(plant: Plant, wanted: WantedPoles, recorder?: Recorder): Matrix | undefined {
  return withoutAssumptions(() => {
    const { E, A, B } = plant
    const order = U.degree(wanted.polynomial)
    if (E.isIdentity()) return order === A.rows ? assignPoles(A, B, wanted, recorder) : undefined
    const solved = solveNonsingular(E, beside(A, B))
    if (solved) {
      const pair = { A: solved.sliceColumns(0, A.rows), B: solved.sliceColumns(A.rows) }
      recorder?.note('Multiply the equation by the inverse of its leading matrix.', pair)
      return order === A.rows ? assignPoles(pair.A, pair.B, wanted, recorder) : undefined
    }
    const part = U.degree(pencilDeterminant(E, A)) === order ? dynamicPart(plant) : fullestDynamicPart(plant)
    if (!part || order > part.A.rows) return undefined
    if (order < part.A.rows)
      return part.isRigid ? undefined : withFewerPoles(plant, part.first, wanted.polynomial, recorder)
    noteDynamicPart(part, recorder)
    const K = assignPoles(part.A, part.B, wanted, recorder)
    return K && wholeGain(part, K, recorder)
  })
}

/**
 * The determinant is affine in a term v g of rank one. After almost any first gain and for almost any v, the row g
 * reaches every multiple of the fixed modes up to the highest degree, so a linear system gives it.
 */
function withFewerPoles(plant: Plant, fullest: Matrix, target: Univariate, recorder?: Recorder): Matrix | undefined {
  const { E, A, B } = plant
  if (U.divide(target, uncontrollablePart(plant, B).polynomial).remainder.length > 0) return undefined
  const [n, m] = [A.rows, B.columns]
  const column = (p: Univariate): Matrix => Matrix.build(n + 1, 1, (k) => p[k] ?? ZERO)
  const determinantUnder = (K: Matrix): Matrix => column(pencilDeterminant(E, A.subtract(B.multiply(K))))
  const next = trialMatrices()
  for (const trial of range(m + TRIALS)) {
    const [first, v] =
      trial < m ? [fullest, Matrix.identity(m).selectColumns([trial])] : [next(m, n, trial - m), next(m, 1, trial - m)]
    const base = determinantUnder(first)
    const slopes = range(n).map((j) =>
      determinantUnder(first.add(v.multiply(Matrix.identity(n).selectRows([j])))).subtract(base),
    )
    const g = trySolve(beside(...slopes), column(target).subtract(base))?.transpose()
    if (!g) continue
    const K = first.add(v.multiply(g))
    recorder?.note(
      'With $K = K_0 + v g$ the coefficients of the determinant are affine in $g$; solve for the wanted ones.',
      { K_0: first, v, g, K },
    )
    return K
  }
  return undefined
}

/** The most finite poles that a loop can have, and whether it can have fewer. With symbols it notes what the proof needs. */
export function attainableOrder(plant: Plant): { most: number; isRigid: boolean } | undefined {
  const found = fullestDynamicPart(plant)
  const part = found && dynamicPart(plant, found.first)
  return part && { most: part.A.rows, isRigid: part.isRigid }
}
