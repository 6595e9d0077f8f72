import { fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import type { Sign, Truth } from '../../core/truth'
import { approximately } from '../approximate'
import { provedSign } from '../conditions/given'
import { type Expression, quotientOf } from '../expression'
import { Box } from '../intervals/box'
import { boxExp } from '../intervals/elementary'
import { refine } from '../intervals/refine'
import { ONE, product, rational, sum, ZERO } from '../rational'
import { Scalar, type Substitution } from '../scalar'
import { symbolsOf } from '../symbols'
import { cancel, normalizingUnit } from './cancellation'
import { sumExpression } from './display'
import { isIndependentSum, isNonzeroSomewhere } from './nonzero'
import { reduceTerm } from './reduction'
import {
  type Atom,
  collect,
  isConstant,
  negated,
  partsOfTerm,
  type Sum,
  sumProduct,
  type Term,
  termInverse,
  timesTerm,
  UNIT,
} from './terms'

const WHOLE: Sum = [UNIT]

/**
 * A transcendental number or function: a quotient of sums of terms coefficient * atoms * exp(exponent). Sines and cosines
 * are held as complex exponentials, so their identities need no rules, and a sum without atoms is canonical.
 */
export class ClosedForm extends Scalar {
  readonly kind = 'closedForm'

  private constructor(
    readonly numerator: Sum,
    /** `WHOLE`, or at least two terms. */
    readonly denominator: Sum,
  ) {
    super()
  }

  /** The quotient as a scalar of the lowest kind that holds it. */
  static of(numerator: Sum, denominator = WHOLE): Scalar {
    if (numerator.length === 0) return ZERO
    const unit = denominator === WHOLE ? UNIT : termInverse(normalizingUnit(denominator))
    const top = timesTerm(numerator, unit)
    if (denominator.length > 1) return new ClosedForm(top, timesTerm(denominator, unit))
    const reduced = top.map(reduceTerm)
    const plain = top.filter((_, k) => !reduced[k])
    const kept =
      plain.length === 0
        ? ZERO
        : plain.length === 1 && isConstant(plain[0])
          ? plain[0].coefficient
          : new ClosedForm(plain, WHOLE)
    return reduced.reduce<Scalar>((total, value) => (value ? total.add(value) : total), kept)
  }

  static exponential(exponent: Scalar): Scalar {
    return ClosedForm.of([{ ...UNIT, exponent }])
  }

  static atom(atom: Atom): ClosedForm {
    return new ClosedForm([{ ...UNIT, powers: [[atom, 1]] }], WHOLE)
  }

  /** The terms of a value without a denominator; otherwise undefined. */
  static termsOf(value: Scalar): Sum | undefined {
    const { numerator, denominator } = quotientParts(value)
    return denominator === WHOLE ? numerator : undefined
  }

  protected plus(other: Scalar): Scalar {
    const { numerator, denominator } = quotientParts(other)
    if (denominator === WHOLE && this.denominator === WHOLE)
      return ClosedForm.of(collect([...this.numerator, ...numerator]))
    const [mine, theirs] = cancel(this.denominator, denominator)
    const top = collect([...sumProduct(this.numerator, theirs), ...sumProduct(numerator, mine)])
    return ClosedForm.of(...cancel(top, sumProduct(this.denominator, theirs)))
  }

  protected times(other: Scalar): Scalar {
    const { numerator, denominator } = quotientParts(other)
    if (denominator === WHOLE && this.denominator === WHOLE) return ClosedForm.of(sumProduct(this.numerator, numerator))
    const [[a, d], [c, b]] = [cancel(this.numerator, denominator), cancel(numerator, this.denominator)]
    return ClosedForm.of(sumProduct(a, c), sumProduct(b, d))
  }

  negate(): Scalar {
    return new ClosedForm(negated(this.numerator), this.denominator)
  }

  reciprocal(): Scalar {
    return this.isZero() ? fail('undefined', 'division by zero') : ClosedForm.of(this.denominator, this.numerator)
  }

  power(exponent: number): Scalar {
    if (exponent < 0) return this.reciprocal().power(-exponent)
    if (exponent < 2) return exponent === 0 ? ONE : this
    enforceLimit('degree', exponent)
    const half = this.power(Math.floor(exponent / 2))
    return half.multiply(half).multiply(exponent % 2 === 0 ? ONE : this)
  }

  /** The quotient of the images of the two sums. */
  private mapTerms(image: (term: Term) => Scalar): Scalar {
    const top = sum(this.numerator.map(image))
    if (this.denominator === WHOLE) return top
    const bottom = sum(this.denominator.map(image))
    return bottom.isZero()
      ? fail('undefined', `the denominator of ${this.toString()} is zero at these values`)
      : top.divide(bottom)
  }

  conjugate(): Scalar {
    return this.mapTerms(({ coefficient, powers, exponent }) =>
      product([
        coefficient.conjugate(),
        ClosedForm.exponential(exponent.conjugate()),
        ...powers.map(([atom, power]) => atom.conjugate().power(power)),
      ]),
    )
  }

  zeroTest(): Truth {
    return isIndependentSum(this.numerator) || isNonzeroSomewhere(new ClosedForm(this.numerator, WHOLE)) ? false : null
  }

  sign(): Sign | null {
    if (this.symbols().length > 0) return null
    const box = refine(this, 48, (candidate) => candidate.excludesZero())
    return box && !box.im.sign() && (box.isReal() || this.isReal()) ? box.re.sign() : null
  }

  enclose(precision: number): Box {
    const total = (terms: Sum): Box => terms.map((term) => encloseTerm(term, precision)).reduce((a, b) => a.add(b))
    return total(this.numerator).divide(total(this.denominator))
  }

  symbols(): readonly string[] {
    return symbolsOf([...this.numerator, ...this.denominator].flatMap(partsOfTerm))
  }

  substitute(values: Substitution): Scalar {
    return this.symbols().some((name) => values.has(name))
      ? this.mapTerms((term) => substituteTerm(term, values))
      : this
  }

  derivative(name: string): Scalar {
    const rate = (terms: Sum): Scalar => sum(terms.map((term) => termDerivative(term, name)))
    if (this.denominator === WHOLE) return rate(this.numerator)
    return rate(this.numerator)
      .subtract(this.multiply(rate(this.denominator)))
      .divide(ClosedForm.of(this.denominator))
  }

  coefficientsIn(name: string): Scalar[] | undefined {
    const fixed = [
      ...this.numerator.flatMap((term) => partsOfTerm(term).slice(1)),
      ...this.denominator.flatMap(partsOfTerm),
    ]
    const lists = this.numerator.map(({ coefficient }) => coefficient.coefficientsIn(name))
    if (symbolsOf(fixed).includes(name) || !lists.every((list) => list !== undefined)) return undefined
    return Array.from({ length: Math.max(...lists.map((list) => list.length)) }, (_, k) => {
      const terms = collect(this.numerator.map((term, j) => ({ ...term, coefficient: lists[j][k] ?? ZERO })))
      return ClosedForm.of(...cancel(terms, this.denominator))
    })
  }

  asQuotient(): readonly [Scalar, Scalar] {
    let parts = [this.numerator, this.denominator]
    for (const [side, terms] of parts.entries()) {
      for (const k of terms.keys()) {
        const { coefficient, powers } = parts[side][k]
        const below = powers.filter(([, power]) => power < 0).map(([atom, power]) => [atom, -power] as const)
        parts = parts.map((part) =>
          timesTerm(part, { ...UNIT, coefficient: coefficient.asQuotient()[1], powers: below }),
        )
      }
    }
    return [ClosedForm.of(parts[0]), ClosedForm.of(parts[1])]
  }

  complexity(): number {
    return [...this.numerator, ...this.denominator].reduce(
      (total, term) => total + 2 + term.coefficient.complexity(),
      0,
    )
  }

  toExpression(): Expression {
    if (this.denominator === WHOLE) return sumExpression(this.numerator)
    const [top, bottom] = this.asQuotient()
    const shown = (part: Scalar): Expression => sumExpression(quotientParts(part).numerator)
    const isPlain = [top, bottom].every((part) => ClosedForm.termsOf(part))
    return isPlain
      ? quotientOf(shown(top), shown(bottom))
      : quotientOf(sumExpression(this.numerator), sumExpression(this.denominator))
  }

  override toNumber(): number {
    if (this.symbols().length > 0 || !this.isReal()) return super.toNumber()
    const box = refine(this, 80, (candidate) => candidate.accuracy() >= 80)
    return box ? box.re.centre().toNumber() : fail('undecided', `${this.toString()} cannot be told from zero`)
  }
}

function quotientParts(value: Scalar): { readonly numerator: Sum; readonly denominator: Sum } {
  return value instanceof ClosedForm
    ? value
    : { numerator: collect([{ ...UNIT, coefficient: value }]), denominator: WHOLE }
}

/** An exponent as the sum of power * log(base) over some bases, and a rest. */
export function splitExponent(exponent: Scalar): {
  logarithms: { atom: Atom; base: Scalar; power: Scalar }[]
  rest: Scalar
} {
  const terms = exponent instanceof ClosedForm ? ClosedForm.termsOf(exponent) : undefined
  if (!terms) return { logarithms: [], rest: exponent }
  const isLogarithm = (term: Term): boolean =>
    term.powers.length === 1 &&
    term.powers[0][0].name === 'log' &&
    term.powers[0][1] === 1 &&
    isConstant({ ...term, powers: [] })
  const logarithms = terms
    .filter(isLogarithm)
    .map(({ coefficient, powers: [[atom]] }) => ({ atom, base: atom.argument!, power: coefficient }))
  return { logarithms, rest: ClosedForm.of(terms.filter((term) => !isLogarithm(term))) }
}

function encloseTerm({ coefficient, powers, exponent }: Term, precision: number): Box {
  const atoms = powers.map(([atom, power]) => atom.enclose(precision).power(power))
  const growth =
    exponent.kind === 'rational' && exponent.isZero() ? Box.integer(1, precision) : boxExp(exponent.enclose(precision))
  return atoms.reduce((total, factor) => total.multiply(factor), coefficient.enclose(precision).multiply(growth))
}

function substituteTerm({ coefficient, powers, exponent }: Term, values: Substitution): Scalar {
  const atoms = powers.map(([atom, power]) =>
    (atom.argument ? atom.at(atom.argument.substitute(values)) : ClosedForm.atom(atom)).power(power),
  )
  const weight = product([coefficient.substitute(values), ...atoms])
  const vanishes = splitExponent(exponent).logarithms.some(
    ({ base, power }) => base.substitute(values).zeroTest() && provedSign(power.substitute(values)) === 1,
  )
  if (vanishes) return ZERO
  const image = exponent.substitute(values)
  return weight.multiply(image.kind === 'approximate' ? approximately(boxExp, image) : ClosedForm.exponential(image))
}

function termDerivative(term: Term, name: string): Scalar {
  const throughAtoms = term.powers.map(([atom, power]) => {
    if (!atom.argument?.symbols().includes(name)) return ZERO
    const lowered = ClosedForm.of(timesTerm([term], { ...UNIT, powers: [[atom, -1]] }))
    return product([lowered, rational(power), atom.slope(), atom.argument.derivative(name)])
  })
  const throughCoefficient = ClosedForm.of(collect([{ ...term, coefficient: term.coefficient.derivative(name) }]))
  return sum([throughCoefficient, ClosedForm.of([term]).multiply(term.exponent.derivative(name)), ...throughAtoms])
}
