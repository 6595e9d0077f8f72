import { attempt, fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import type { Sign, Truth } from '../../core/truth'
import { withoutAssumptions } from '../assumptions'
import { type Expression, quotientOf } from '../expression'
import { Ball } from '../intervals/ball'
import { Box } from '../intervals/box'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { ONE, rational, sum, ZERO } from '../rational'
import { evaluatePolynomial, isPolynomialQuotient, RationalFunction, symbol } from '../rational-function'
import { Scalar, type Substitution } from '../scalar'
import { symbolsOf } from '../symbols'
import * as U from '../univariate'
import { algebraicExpression } from './display'
import { encloseNumber, mayBeReal, nearestDouble, signOfRealPart, sizeBits } from './enclosure'
import { type Generator, isIndependent, joinTowers, numbersOf, occurringIn, type Tower, towerOf } from './generator'
import { withHiddenRelations } from './hidden-relations'
import { faddeevSteps } from './norm'
import { cancelled, type Quotient, quotientProduct, quotientSum, reduced, withTraces } from './reduction'

/**
 * An irrational algebraic number, or an expression in symbols with such numbers or with square roots.
 *
 * It is a polynomial in symbols and generators over a polynomial in symbols alone. The form is not always unique, but
 * a number or coefficient that is rational is always written as one, so a zero never stays hidden among numbers.
 */
export class Algebraic extends Scalar {
  readonly kind = 'algebraic'

  private constructor(
    readonly numerator: Polynomial,
    readonly denominator: Polynomial,
    readonly tower: Tower,
  ) {
    super()
  }

  static generator(generator: Generator): Algebraic {
    return new Algebraic(P.variable(generator.name), 1n, towerOf([generator]))
  }

  /** The quotient as a scalar of the lowest kind that holds it. */
  static of(quotient: Quotient, generators: Tower): Scalar {
    let value = reduced(quotient, generators)
    const traced = generators.length > 1 ? withTraces(value, generators) : undefined
    if (traced) return Algebraic.of(traced.value, joinTowers(generators, traced.gained))
    let tower = towerFor(value, generators)
    if (tower.length === 0) return RationalFunction.of(value.numerator, value.denominator)
    if (isIndependent(tower)) value = cancelled(value)
    else {
      value = withHiddenRelations(value, tower)
      tower = towerFor(value, tower)
    }
    if (tower.length === 0) return RationalFunction.of(value.numerator, value.denominator)
    return new Algebraic(value.numerator, value.denominator, tower)
  }

  protected plus(other: Scalar): Scalar {
    if (other.kind === 'rational' && other.isZero()) return this
    const parts = partsOf(other)
    return Algebraic.of(quotientSum(this, parts), joinTowers(this.tower, parts.tower))
  }

  protected times(other: Scalar): Scalar {
    const parts = partsOf(other)
    const product = quotientProduct(this, parts)
    if (other.kind !== 'rational') return Algebraic.of(product, joinTowers(this.tower, parts.tower))
    if (other.isZero()) return ZERO
    const { numerator, denominator } = cancelled(product)
    return new Algebraic(numerator, denominator, this.tower)
  }

  negate(): Scalar {
    return new Algebraic(P.negate(this.numerator), this.denominator, this.tower)
  }

  reciprocal(): Scalar {
    const steps = faddeevSteps({ numerator: this.numerator, denominator: 1n }, this.tower)
    for (const { cofactor, product } of steps.reverse()) {
      const divisor = Algebraic.of(product, this.tower.slice(1))
      if (divisor.kind !== 'rational' || !divisor.isZero()) {
        return Algebraic.of(cofactor, this.tower).multiply(RationalFunction.of(this.denominator).divide(divisor))
      }
      if (!this.tower[0].isNumber) break
    }
    return fail('undecided', `cannot decide whether ${this.toString()} is zero`)
  }

  /** Up to sign, the product of the conjugates over the field of the other generators. It holds fewer generators. */
  relativeNorm(): Scalar {
    return Algebraic.of(faddeevSteps(this, this.tower).at(-1)!.product, this.tower.slice(1))
  }

  power(exponent: number): Scalar {
    if (exponent < 0) return this.reciprocal().power(-exponent)
    if (exponent < 2) return exponent === 0 ? ONE : this
    if (this.symbols().length > 0) enforceLimit('degree', exponent)
    const half = this.power(Math.floor(exponent / 2))
    if (half instanceof Algebraic)
      enforceLimit('digits', 2 * Math.log10(2) * sizeBits(half.numerator, numbersOf(half.tower)))
    const square = half instanceof Algebraic ? half.multiply(half) : half.power(2)
    return exponent % 2 === 0 ? square : square.multiply(this)
  }

  conjugate(): Scalar {
    if (this.tower.every((g) => g.isNumber && g.isReal)) return this
    const images = new Map(occurringIn(this.numerator, this.tower).map((g) => [g.name, g.conjugate()]))
    const parts = new Map([...images].map(([name, image]) => [name, partsOf(image)]))
    const tower = [...parts.values()].reduce<Tower>((all, part) => joinTowers(all, part.tower), [])
    const image = P.evaluate<Quotient>(this.numerator, {
      integer: (numerator) => ({ numerator, denominator: 1n }),
      variable: (name) => parts.get(name) ?? { numerator: P.variable(name), denominator: 1n },
      add: quotientSum,
      multiply: quotientProduct,
    })
    return Algebraic.of({ ...image, denominator: P.multiply(image.denominator, this.denominator) }, tower)
  }

  /** With square roots of symbols, a value is proved nonzero if it is so for either sign of each. */
  zeroTest(): Truth {
    if (this.tower[0].isNumber) return false
    return this.relativeNorm().zeroTest() === false ? false : null
  }

  private isRealNumber(): boolean {
    if (this.symbols().length > 0) return false
    const numbers = numbersOf(this.tower)
    return numbers.every((g) => g.isReal) || (mayBeReal(this.numerator, numbers) && this.equals(this.conjugate()))
  }

  sign(): Sign | null {
    return this.isRealNumber() ? signOfRealPart(this.numerator, numbersOf(this.tower)) : null
  }

  enclose(precision: number): Box {
    if (this.symbols().length > 0) fail('argument', `${this.toString()} is not a number`)
    const numbers = numbersOf(this.tower)
    for (let bits = precision; ; bits *= 2) {
      const disk = encloseNumber(this.numerator, numbers, bits)
      const [re, im] = [disk.re, disk.im].map((part) => Ball.of(part, disk.radius, -disk.precision, precision))
      const box = new Box(re, numbers.every((g) => g.isReal) ? undefined : im)
      if (box.accuracy() >= precision - 8) return box.divide(Box.integer(this.denominator as bigint, precision))
    }
  }

  symbols(): readonly string[] {
    const names = [this.numerator, this.denominator].flatMap(P.variablesOf).filter((name) => !name.startsWith('~'))
    return symbolsOf([{ symbols: () => names }, ...this.radicands()])
  }

  private radicands(): Scalar[] {
    return this.tower.flatMap((g) => (g.isNumber ? [] : [g.radicand]))
  }

  substitute(values: Substitution): Scalar {
    if (!this.symbols().some((name) => values.has(name))) return this
    const denominator = RationalFunction.of(this.denominator).substitute(values)
    if (!denominator.isZero()) return this.numeratorAt(values).divide(denominator)
    // Clearing a denominator of generators gave it the zeros of its conjugates, at which the value may be finite.
    const [top, bottom] = this.asQuotient().map((part) => part.substitute(values))
    if (!bottom.isZero()) return top.divide(bottom)
    if (!this.tower[0].isNumber && this.zeroTest() === false) {
      const inverse = this.reciprocal().asQuotient()
      const [divisor, dividend] = inverse.map((part) => part.substitute(values))
      if (!divisor.isZero()) return dividend.divide(divisor)
    }
    return fail('undefined', `the denominator of ${this.toString()} is zero at these values`)
  }

  private numeratorAt(values: Substitution): Scalar {
    const generators = occurringIn(this.numerator, this.tower)
    const images = new Map(generators.map((g) => [g.name, g.isNumber ? Algebraic.generator(g) : g.substitute(values)]))
    return evaluatePolynomial(this.numerator, (name) => images.get(name) ?? values.get(name) ?? symbol(name))
  }

  derivative(name: string): Scalar {
    const over = (numerator: Polynomial): Scalar =>
      Algebraic.of({ numerator, denominator: this.denominator }, this.tower)
    const throughRoots = occurringIn(this.numerator, this.tower).map((g) => {
      if (g.isNumber) return ZERO
      const rate = g.radicand.derivative(name)
      if (rate.zeroTest()) return ZERO
      return over(P.derivative(this.numerator, g.name))
        .multiply(rate)
        .divide(Algebraic.generator(g).multiply(rational(2)))
    })
    const throughDenominator = this.multiply(
      RationalFunction.of(P.derivative(this.denominator, name), this.denominator),
    )
    return sum([over(P.derivative(this.numerator, name)), throughDenominator.negate(), ...throughRoots])
  }

  coefficientsIn(name: string): Scalar[] | undefined {
    if (P.degreeIn(this.denominator, name) > 0 || symbolsOf(this.radicands()).includes(name)) return undefined
    const { denominator, tower } = this
    return P.coefficientsIn(this.numerator, name).map((numerator) => Algebraic.of({ numerator, denominator }, tower))
  }

  /** In lowest terms over the field of the generators, so that 1/(s - sqrt(2)) has just one pole. */
  asQuotient(): readonly [Scalar, Scalar] {
    const top = Algebraic.of({ numerator: this.numerator, denominator: 1n }, this.tower)
    const bottom = RationalFunction.of(this.denominator)
    const underRoots = symbolsOf(this.radicands())
    for (const name of bottom.symbols().filter((name) => !underRoots.includes(name))) {
      const lowest = attempt(['undecided'], () => withoutAssumptions(() => cancelledIn(name, top, bottom)))
      if (lowest) return lowest
    }
    return [top, bottom]
  }

  complexity(): number {
    return P.termCount(this.numerator) + P.termCount(this.denominator) + this.tower.length
  }

  toExpression(): Expression {
    if (typeof this.denominator === 'bigint') return algebraicExpression(this.numerator, this.denominator, this.tower)
    const [top, bottom] = this.asQuotient().map(partsOf)
    const tower = joinTowers(top.tower, bottom.tower)
    if (bottom.tower.length === 0) return algebraicExpression(top.numerator, bottom.numerator, tower)
    return quotientOf(algebraicExpression(top.numerator, 1n, tower), algebraicExpression(bottom.numerator, 1n, tower))
  }

  override toNumber(): number {
    if (!this.isRealNumber()) return super.toNumber()
    return nearestDouble(this.numerator, this.denominator as bigint, numbersOf(this.tower))
  }
}

/** A rational, a rational function or an algebraic value as a quotient with its generators. */
export function partsOf(value: Scalar): Quotient & { readonly tower: Tower } {
  if (value instanceof Algebraic) return value
  if (!isPolynomialQuotient(value))
    fail('unsupported', 'this needs algebraic numbers, but meets a closed form or an approximate value')
  return { numerator: value.numerator, denominator: value.denominator, tower: [] }
}

function towerFor(value: Quotient, generators: Tower): Tower {
  const occurring = occurringIn(value.numerator, generators)
  return occurring.length === generators.length ? generators : towerOf(occurring)
}

/** top / bottom without their common factors, if they have one in the named symbol. */
function cancelledIn(name: string, top: Scalar, bottom: Scalar): [Scalar, Scalar] | undefined {
  const [above, below] = [U.fromScalar(top, name), U.fromScalar(bottom, name)]
  const common = U.gcd(below, above)
  if (U.degree(common) === 0) return undefined
  const divisor = U.scale(common, below.at(-1)!)
  let parts = [above, below].map((p) => U.divide(p, divisor).quotient)
  for (const [side, part] of parts.entries()) {
    for (const k of part.keys()) {
      const [, denominator] = parts[side][k].asQuotient()
      parts = parts.map((p) => U.scale(p, denominator))
    }
  }
  const [first, second] = parts.map((p) => U.toScalar(p, name))
  const integers = rational(
    P.integerContent(partsOf(first).denominator) * P.integerContent(partsOf(second).denominator),
  )
  return [first.multiply(integers), second.multiply(integers)]
}
