import { describe, expect, it } from 'vitest'
import { equivalent, implies, samplePoint, signCondition, simplify } from '../../../src/algebra/conditions'
import { parseDecimal } from '../../../src/algebra/rational'
import { Scalar } from '../../../src/algebra/scalar'
import { read } from './reading'

const PI_BOUNDS = ['3.14159265358979323846264338', '3.14159265358979323846264339'].map(parseDecimal)

const wrap = (value) => (value.symbols().includes('pi') ? new WithPi(value) : value)
const unwrap = (value) => (value instanceof WithPi ? value.inner : value)

/** A minimal closed form: pi is transcendental, so it computes like a symbol, but it has a sign. */
class WithPi extends Scalar {
  kind = 'closedForm'
  constructor(readonly inner) {
    super()
  }
  plus = (other) => wrap(this.inner.add(unwrap(other)))
  times = (other) => wrap(this.inner.multiply(unwrap(other)))
  negate = () => wrap(this.inner.negate())
  reciprocal = () => wrap(this.inner.reciprocal())
  conjugate = () => this
  zeroTest = () => false
  symbols = () => this.inner.symbols().filter((name) => name !== 'pi')
  substitute = (values) => wrap(this.inner.substitute(values))
  coefficientsIn = (name) => this.inner.coefficientsIn(name)?.map(wrap)
  asQuotient = () => this.inner.asQuotient().map(wrap)
  complexity = () => this.inner.complexity()
  toExpression = () => this.inner.toExpression()
  sign() {
    const [below, above] = PI_BOUNDS.map((bound) => this.inner.substitute(new Map([['pi', bound]])).sign())
    return below === above ? below : null
  }
}

const test = (text, relation) => signCondition(wrap(read(text)), relation)

describe('a closed form', () => {
  const sector = test('alpha*pi/2 - 1', '<')

  it('ends an interval when the symbol occurs linearly', () => {
    expect(String(sector.and(read('alpha > 0')))).toBe('0 < alpha < 2/pi')
    expect(String(test('(k - pi)/(k - 1)', '>='))).toBe('k < 1 or k >= pi')
    expect(simplify(sector, read('0 < alpha < 1/2')).truth()).toBe(true)
    expect(equivalent(sector, test('2 - pi*alpha', '>'))).toBe(true)
    expect(String(samplePoint(sector.and(read('alpha > 636/1000')))!.get('alpha'))).toBe('7/11')
  })

  it('bounds other symbols too', () => {
    const given = sector.and(read('alpha > b > 0'))
    expect(implies(given, read('alpha*b < 41/100'))).toBe(true)
    expect(implies(given, read('alpha*b < 40/100'))).toBe(false)
  })

  it('is dropped as a factor, and shows its sign where that is evident', () => {
    expect(String(test('pi*(a*b - 1)', '<'))).toBe('a*b < 1')
    expect(test('k^2 + pi', '>').truth()).toBe(true)
  })

  it('otherwise waits for a substitution', () => {
    const opaque = test('pi - k^2', '<')
    expect(String(opaque)).toBe('k^2 > pi')
    expect(['1', '2'].map((k) => opaque.substitute(new Map([['k', read(k)]])).truth())).toEqual([false, true])
  })

  it('leaves a sign that is too close to call undecided', () => {
    expect(test('pi - 3141592653589793238462643383/10^27', '>').isUndecided()).toBe(true)
  })
})
