import { withoutAssumptions } from '../algebra/assumptions'
import { rational } from '../algebra/rational'
import { rank } from '../linalg/echelon'
import { fail } from '../core/errors'
import { isComplexSymbol } from '../algebra/symbols'
import type { Matrix } from '../linalg/matrix'

/** The pencil s*E - A. */
export interface Pencil {
  readonly E: Matrix
  readonly A: Matrix
}

export function pencilOf(E: Matrix, A: Matrix): Pencil {
  if (!E.hasShapeOf(A)) fail('shape', `E is ${E.shapeText()} but A is ${A.shapeText()}; they must have the same size`)
  const variable = [...E.symbols(), ...A.symbols()].find(isComplexSymbol)
  if (variable) fail('argument', `E and A may not contain ${variable}: give the two matrices of the pencil s*E - A`)
  return { E, A }
}

export function transposePencil({ E, A }: Pencil): Pencil {
  return { E: E.transpose(), A: A.transpose() }
}

export function requireSquarePencil({ A }: Pencil): void {
  if (!A.isSquare()) fail('undefined', `the pencil is ${A.shapeText()}, and only a square one can be regular`)
}

export function refuseSingularPencil(): never {
  return fail('undefined', 'the pencil is singular: det(s*E - A) is identically zero')
}

/** E if it is invertible, and otherwise the first invertible c E - A for c = 0, 1, 2, .... */
export function invertibleMember({ E, A }: Pencil): Matrix {
  requireSquarePencil({ E, A })
  for (let c = -1; c <= A.rows; c++) {
    const member = c < 0 ? E : E.scale(rational(c)).subtract(A)
    if (withoutAssumptions(() => rank(member)) === A.rows) return member
  }
  return refuseSingularPencil()
}
