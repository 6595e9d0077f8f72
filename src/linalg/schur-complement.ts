import { complement } from '../core/arrays'
import { fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { solveNonsingular } from './echelon'
import { pseudoInverse } from './generalized-inverse'
import { Matrix } from './matrix'

/**
 * M_aa - M_ab M_bb^+ M_ba, where b holds the removed indices and the Moore-Penrose inverse is the ordinary one if there is
 * one. The shifted complement is M_aa + M_ab (I - M_bb)^-1 M_ba.
 */
export function schurComplement(M: Matrix, removed: readonly number[], shifted = false, recorder?: Recorder): Matrix {
  const outside = removed.find((index) => index >= Math.min(M.rows, M.columns))
  if (outside !== undefined) fail('argument', `a ${M.shapeText()} matrix has no row and column ${outside + 1}`)
  const b = [...new Set(removed)]
  const [rows, columns] = [complement(b, M.rows), complement(b, M.columns)]
  const [aa, ab, ba, bb] = [M.select(rows, columns), M.select(rows, b), M.select(b, columns), M.select(b, b)]
  recorder?.note('Split the indices into those kept, $a$, and those removed, $b$.', {
    'M_{aa}': aa,
    'M_{ab}': ab,
    'M_{ba}': ba,
    'M_{bb}': bb,
  })
  const solved = solveNonsingular(shifted ? bb.subtract(Matrix.identity(b.length)) : bb, ba)
  if (!solved && shifted) fail('undefined', 'the block of the removed indices has the eigenvalue 1')
  const inverse = shifted ? '(M_{bb} - I)^{-1}' : solved ? 'M_{bb}^{-1}' : 'M_{bb}^+'
  const correction = ab.multiply(solved ?? pseudoInverse(bb).multiply(ba))
  recorder?.note('Subtract from $M_{aa}$ the path through the removed indices.', {
    [`M_{ab} ${inverse} M_{ba}`]: correction,
  })
  return aa.subtract(correction)
}
