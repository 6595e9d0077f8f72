import { expect, it } from 'vitest'
import { ONE, ZERO } from '../../src/algebra/rational'
import { forAll } from './for-all'

/** The laws that every exact kind of scalar must obey. */
export function itIsAField(scalars) {
  const holds = (law) => () => forAll([scalars, scalars, scalars], (...abc) => expect(law(...abc)).toBe(true))
  it(
    'adds associatively',
    holds((a, b, c) => a.add(b).add(c).equals(c.add(b).add(a))),
  )
  it(
    'multiplies associatively',
    holds((a, b, c) => a.multiply(b).multiply(c).equals(c.multiply(b).multiply(a))),
  )
  it(
    'distributes',
    holds((a, b, c) => a.multiply(b.add(c)).equals(a.multiply(b).add(a.multiply(c)))),
  )
  it(
    'has opposites',
    holds((a) => a.subtract(a).kind === 'rational' && a.subtract(a).equals(ZERO)),
  )
  it(
    'has reciprocals',
    holds((a, b) => a.isZero() || b.multiply(a).divide(a).equals(b)),
  )
  it(
    'tells unequal values apart',
    holds((a) => !a.equals(a.add(ONE))),
  )
  it(
    'raises to powers',
    holds((a) => a.power(3).equals(a.multiply(a).multiply(a)) && a.power(0).equals(ONE)),
  )
  it(
    'splits into a quotient',
    holds((a) => a.asQuotient()[1].multiply(a).equals(a.asQuotient()[0])),
  )
}
