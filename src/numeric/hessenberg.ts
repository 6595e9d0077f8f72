import { clearColumn, reflectLastColumns, reflectLastRows } from './householder'
import type { Reduction } from './reduction'
import { clearBelow } from './rotations'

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
  for (let column = 0; column < n - 2; column++) for (let k = n - 2; k > column; k--) clearBelow(form, k, column, n)
}
