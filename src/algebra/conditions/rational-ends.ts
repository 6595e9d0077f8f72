/** The ends of intervals, as far as they are rational. */
import { fail } from '../../core/errors'
import type { Sign } from '../../core/truth'
import { factorPolynomial } from '../factor'
import * as P from '../polynomial'
import { ONE, Rational, rational } from '../rational'
import { isolateRealRoots } from '../roots/real-roots'
import type { Scalar } from '../scalar'
import { clearDenominators, type Univariate } from '../univariate'

export const compareNumbers = (a: Scalar, b: Scalar): Sign => a.subtract(b).sign()!
export const minimalPolynomial = (x: Scalar): Univariate => [x.negate(), ONE]
export const realPart = (x: Scalar): Scalar => x.add(x.conjugate()).divide(rational(2))
export const imaginaryPart = (x: Scalar): Scalar => x.subtract(x.conjugate())

export function realRootsOfPolynomial(p: Univariate): Scalar[] {
  return factorPolynomial(P.fromCoefficients('x', clearDenominators(p)!.numerators)).factors.flatMap(({ factor }) => {
    const c = P.coefficientsIn(factor, 'x') as bigint[]
    if (c.length === 2) return [Rational.of(-c[0], c[1])]
    return isolateRealRoots(c).length === 0 ? [] : fail('unsupported', 'an end of this condition is irrational')
  })
}
