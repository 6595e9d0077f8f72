import type { Recorder } from '../core/steps'
import { toScalar } from '../algebra/univariate'
import { decide, type Finding, type Verdict } from '../algebra/verdict'
import { pencilDeterminant } from '../linalg/determinant'
import type { Matrix } from '../linalg/matrix'
import { notAllZero } from '../linalg/rank-condition'
import type { Pencil } from './pencil'
import { wongLimit } from './wong'

/**
 * Whether the pencil is square with det(sE - A) not identically zero. The witness of a singular square pencil is a basis
 * W of a subspace with rank [E W, A W] below its dimension, so that sE - A is singular on it for every s.
 */
export function regularity(pencil: Pencil, recorder?: Recorder): Verdict<Matrix> {
  return decide([pencil.E, pencil.A], judgeRegularity, recorder)
}

function judgeRegularity([E, A]: readonly [Matrix, Matrix], recorder?: Recorder): Finding<Matrix> {
  if (!A.isSquare()) return { when: false, no: `the pencil is ${A.shapeText()}, not square` }
  const polynomial = pencilDeterminant(E, A)
  recorder?.note('The pencil is regular unless its determinant vanishes identically.', {
    '\\det(s E - A)': toScalar(polynomial, 's'),
  })
  return {
    when: notAllZero(polynomial),
    yes: 'det(s*E - A) is not identically zero',
    no: 'det(s*E - A) is identically zero',
    witness: polynomial.length === 0 ? wongLimit({ E, A }).basis : undefined,
  }
}
