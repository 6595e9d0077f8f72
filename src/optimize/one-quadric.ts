/** Real points on one quadric [1; x]' S [1; x] = 0, for a symmetric matrix S of real numbers. */
import { realRootsOfPolynomial } from '../algebra/algebraic'
import { ONE, rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { trimmed } from '../algebra/univariate'
import { range } from '../core/arrays'
import { Matrix } from '../linalg/matrix'
import { kernel } from '../linalg/subspaces'

export interface QuadricPoints {
  /** Columns [1; x]. */
  readonly points: Matrix[]
  /** Whether these are all the real points. */
  readonly isComplete: boolean
}

/** A semidefinite form vanishes only on its kernel; any other has a zero between a positive and a negative point. */
export function realPointsOnQuadric(S: Matrix): QuadricPoints {
  const form = (u: Matrix, v = u): Scalar => u.transpose().multiply(S, v).get(0, 0)
  const affine = (v: Matrix): Matrix[] => (v.get(0, 0).isZero() ? [] : [v.scale(v.get(0, 0).reciprocal())])
  const axes = orthogonalAxes(S.rows, form)
  const ends = [1, -1].map((sign) => axes.find((axis) => form(axis).sign() === sign))
  if (!ends[0] || !ends[1]) {
    const zeros = kernel(S)
    const points = range(zeros.columns).flatMap((k) => affine(zeros.selectColumns([k])))
    return { points, isComplete: points.length === 0 || zeros.columns === 1 }
  }
  const [origin, ...units] = range(S.rows).map((k) => Matrix.identity(S.rows).selectColumns([k]))
  const [positive, negative] = ends.map((axis) => {
    let v = axis!
    for (
      let nudge = ONE;
      affine(v).length === 0 || form(v).sign() !== form(axis!).sign();
      nudge = nudge.divide(rational(2))
    )
      v = axis!.add(origin.scale(nudge))
    return affine(v)[0]
  })
  const onLine = (from: Matrix, direction: Matrix): Matrix[] => {
    const p = trimmed([form(from), form(from, direction).multiply(rational(2)), form(direction)])
    const roots = p.length === 0 ? [ONE] : p.length === 1 ? [] : realRootsOfPolynomial(p)
    return roots.map((root) => from.add(direction.scale(root)))
  }
  // Lines through small whole points often meet the quadric in rationals.
  const starts = [origin, ...units.flatMap((unit) => [1, -1, 2].map((k) => origin.add(unit.scale(rational(k)))))]
  const nearby = starts.flatMap((start) => units.flatMap((unit) => onLine(start, unit)))
  return { points: [...nearby, ...onLine(positive, negative.subtract(positive))], isComplete: false }
}

/** Lagrange's reduction: as many vectors as the form has rank, orthogonal under it and none of them a zero of it. */
function orthogonalAxes(size: number, form: (u: Matrix, v?: Matrix) => Scalar): Matrix[] {
  const axes: Matrix[] = []
  let rest = range(size).map((k) => Matrix.identity(size).selectColumns([k]))
  for (;;) {
    const pool = rest
    const axis = [...pool, ...pool.flatMap((u) => pool.map((v) => u.add(v)))].find((v) => !form(v).isZero())
    if (!axis) return axes
    axes.push(axis)
    rest = pool.map((v) => v.subtract(axis.scale(form(axis, v).divide(form(axis)))))
  }
}
