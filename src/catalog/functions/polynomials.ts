import { fail } from '../../core/errors'
import { rootOf } from '../../algebra/algebraic'
import { assumeNonzero } from '../../algebra/assumptions'
import { factored } from '../../algebra/factored'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { Matrix } from '../../linalg/matrix'
import { listedRoots } from '../../spectrum/eigenvalues'
import { inAnyOrder, mapScalars } from '../../formats/value'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { asPolynomial } from '../text-input'
import { numeric, positiveCount, scalar, scalars, symbolName } from '../types'
import { ZERO } from '../../algebra/rational'

/** The polynomial, whose degree is taken to be the generic one. */
function ofGenericDegree(polynomial: Univariate): Univariate {
  if (polynomial.length > 0) assumeNonzero(polynomial.at(-1)!)
  return polynomial
}

export const factor = define({
  name: 'factor',
  summary: 'The same value, shown as a product of factors that are irreducible over the rationals.',
  example: 'factor(s^3 - s)\ncheck factor(s^3 - s) == s*(s - 1)*(s + 1)',
  parameters: [required('x', numeric)],
  run: ([x]) => mapScalars(x, factored),
})

export const coeffs = define({
  name: 'coeffs',
  summary:
    'The coefficients of a polynomial as a row, highest power first. The variable is its s, z or t, or its only symbol.',
  example: 'check coeffs(s^2 - 4) == [1 0 -4]',
  parameters: [required('p', scalar), optional('variable', symbolName)],
  run([p, variable]) {
    const { polynomial } = asPolynomial(p, variable)
    return Matrix.fromRows([polynomial.length > 0 ? polynomial.toReversed() : [ZERO]])
  },
})

export const polyDegree = define({
  name: 'polyDegree',
  summary: 'The degree of a polynomial; -inf for zero.',
  example: 'check polyDegree(det(s*[1 0; 0 0] - eye(2))) == 1',
  parameters: [required('p', scalar), optional('variable', symbolName)],
  run([p, variable]) {
    const degree = U.degree(ofGenericDegree(asPolynomial(p, variable).polynomial))
    return degree < 0 ? -Infinity : degree
  },
})

export const monic = define({
  name: 'monic',
  summary: 'A polynomial divided by its leading coefficient.',
  example: 'check monic(-6*s - 2) == s + 1/3',
  parameters: [required('p', scalar), optional('variable', symbolName)],
  run([p, name]) {
    const { polynomial, variable } = asPolynomial(p, name)
    return U.toScalar(U.monic(polynomial), variable)
  },
})

export const roots = define({
  name: 'roots',
  summary:
    'The roots of a polynomial, or of a vector of coefficients, with multiplicity, by real and then imaginary part.',
  example: 'check roots(s^2 + 2*s + 5) == {-1 + 2i, -1 - 2i}',
  parameters: [required('p', scalars), optional('variable', symbolName)],
  run([p, name], _, { recorder }): Scalar[] {
    const { polynomial, variable } =
      p.length === 1 ? asPolynomial(p[0], name) : { polynomial: U.trimmed(p.toReversed()), variable: 's' }
    if (polynomial.length === 0) fail('undefined', 'every number is a root of the zero polynomial')
    return inAnyOrder(listedRoots(ofGenericDegree(polynomial), variable, recorder))
  },
})

export const root = define({
  name: 'root',
  summary: 'The k-th root of a polynomial as an exact number, counting by real and then imaginary part.',
  example: 'x = root(s^3 - s - 1, 3)\ncheck x^3 == x + 1\ncheck x ~~ 1.3247',
  parameters: [required('p', scalar), required('k', positiveCount)],
  run: ([p, k]) => rootOf(asPolynomial(p).polynomial, k),
})
