import { clearColumn, reflectLastColumns, reflectLastRows } from './householder'
import type { Reduction } from './reduction'
import { clearBelow, clearingFirst, clearingSecond, rotateFourBackwards, rotatePairs, type Rotation } from './rotations'

/**
 * Makes S upper Hessenberg, and T upper triangular if there is one.
 * Golub and Van Loan, Matrix Computations, sections 7.4 and 7.7.
 */
export function reduceToHessenberg(form: Reduction): void {
  if (form.T) reducePencil(form, form.T)
  else reduceMatrix(form)
}

function reduceMatrix({ size: n, S, Zt }: Reduction): void {
  for (let column = 0; column < n - 2; column++) {
    const reflector = clearColumn(S, n, column + 1, column)
    if (!reflector) continue
    reflectLastColumns(S, n, reflector)
    if (Zt) reflectLastRows(Zt, n, reflector, 0)
  }
}

function reducePencil(form: Reduction, T: Float64Array): void {
  const { size: n, S, Qt } = form
  for (let column = 0; column < n - 1; column++) {
    const reflector = clearColumn(T, n, column, column)
    if (!reflector) continue
    reflectLastRows(S, n, reflector, 0)
    if (Qt) reflectLastRows(Qt, n, reflector, 0)
  }
  for (let column = 0; column < n - 2; column++) {
    let k = n - 2
    for (; k - 3 > column; k -= 4) clearFour(form, T, k - 3, column)
    for (; k > column; k--) clearBelow(form, k, column, n)
  }
}

/**
 * Clears the four entries of S under S[top][column], keeping T triangular. The rotations are found in that column and a
 * 5x5 window of T, and then applied to the rest in a single pass.
 */
function clearFour({ size: n, S, Qt, Zt }: Reduction, T: Float64Array, top: number, column: number): void {
  const end = top + 5
  const lefts: Rotation[] = []
  const rights: Rotation[] = []
  for (let k = top + 3; k >= top; k--) {
    const left = clearingSecond(S[k * n + column], S[(k + 1) * n + column])
    rotatePairs(S, k * n + column, n, 1, 1, left)
    rotatePairs(T, k * n + k, n, 1, end - k, left)
    const fill = (k + 1) * n + k
    const right = clearingFirst(T[fill], T[fill + 1])
    rotatePairs(T, top * n + k, 1, n, k + 2 - top, right)
    S[(k + 1) * n + column] = T[fill] = 0
    lefts.push(left)
    rights.push(right)
  }
  rotateFourBackwards(S, top * n + column + 1, n, 1, n - column - 1, lefts)
  rotateFourBackwards(T, top * n + end, n, 1, n - end, lefts)
  if (Qt) rotateFourBackwards(Qt, top * n, n, 1, n, lefts)
  rotateFourBackwards(S, top, 1, n, n, rights)
  rotateFourBackwards(T, top, 1, n, top, rights)
  if (Zt) rotateFourBackwards(Zt, top * n, n, 1, n, rights)
}
