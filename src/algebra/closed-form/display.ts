/** How sums of terms are laid out: conjugate exponentials as cosines and sines, and exp(y log x) as x^y. */
import { IMAGINARY_UNIT, imaginaryPart, realPart } from '../algebraic'
import { type Expression, integerExpression, negationOf, powerOf, productOf, quotientOf, sumOf } from '../expression'
import { rational } from '../rational'
import type { Scalar } from '../scalar'
import { ClosedForm, splitExponent } from './closed-form'
import { compareEstimates, compareGrowth, estimate } from './term-order'
import { type Atom, atomsKey, isConstant, type Sum, type Term } from './terms'

function call(name: string, argument: Scalar): Expression {
  return { kind: 'call', name, args: [argument.toExpression()] }
}

function atomExpression({ name, argument }: Atom): Expression {
  return argument ? call(name, argument) : { kind: 'name', name }
}

/** s s^(3/5) as s^(8/5). */
function withPowersJoined(term: Term): Term {
  return splitExponent(term.exponent).logarithms.reduce((joined, { atom, base }) => {
    const name = base.toExpression()
    if (name.kind !== 'name' || !joined.coefficient.symbols().includes(name.name)) return joined
    const [above, below] = joined.coefficient
      .asQuotient()
      .map((part) => part.coefficientsIn(name.name)?.findIndex((c) => c.zeroTest() !== true) ?? 0)
    return {
      ...joined,
      coefficient: joined.coefficient.multiply(base.power(below - above)),
      exponent: joined.exponent.add(ClosedForm.atom(atom).multiply(rational(above - below))),
    }
  }, term)
}

export function sumExpression(sum: Sum): Expression {
  const frequency = (term: Term): number => Math.abs(estimate(term.exponent)[1])
  const pending = sum
    .map(withPowersJoined)
    .toSorted(
      (a, b) =>
        compareGrowth(b, a) ||
        compareEstimates(frequency(a), frequency(b)) ||
        estimate(b.exponent)[1] - estimate(a.exponent)[1],
    )
  const shown: Expression[] = []
  for (let term = pending.shift(); term; term = pending.shift()) {
    const { coefficient, exponent } = term
    const key = atomsKey(term)
    const isMirror = (other: Term): boolean =>
      atomsKey(other) === key && exponent.conjugate().subtract(other.exponent).zeroTest() === true
    const place = compareEstimates(frequency(term), 0) === 0 ? -1 : pending.findIndex(isMirror)
    if (place < 0) {
      shown.push(termExpression(term, []))
      continue
    }
    const [mirror] = pending.splice(place, 1)
    const [growth, angle] = [realPart(exponent), imaginaryPart(exponent)]
    const weights = {
      cos: coefficient.add(mirror.coefficient),
      sin: coefficient.subtract(mirror.coefficient).multiply(IMAGINARY_UNIT),
    }
    for (const [name, weight] of Object.entries(weights)) {
      if (weight.zeroTest() !== true)
        shown.push(termExpression({ ...term, coefficient: weight, exponent: growth }, [call(name, angle)]))
    }
  }
  const readsBetterReversed = shown.length === 2 && shown[0].kind === 'negation' && shown[1].kind !== 'negation'
  return sumOf(readsBetterReversed ? shown.reverse() : shown)
}

function termExpression(term: Term, waves: readonly Expression[]): Expression {
  const { coefficient, powers, exponent } = term
  if (isConstant(term) && waves.length === 0) return coefficient.toExpression()
  const { logarithms, rest } = splitExponent(exponent)
  const raised = logarithms.map(({ base, power }): Expression => {
    return power.equals(rational(1, 2))
      ? call('sqrt', base)
      : { kind: 'power', base: base.toExpression(), exponent: power.toExpression() }
  })
  const atoms = (sign: number): Expression[] =>
    powers.filter(([, power]) => power * sign > 0).map(([atom, power]) => powerOf(atomExpression(atom), power * sign))
  const [top, bottom] = coefficient.asQuotient().map((part) => part.toExpression())
  const isNegativeSum = top.kind === 'sum' && top.terms[0].kind === 'negation'
  const weight = isNegativeSum ? negationOf(sumOf(top.terms.map(negationOf))) : top
  const growth = rest.zeroTest() === true ? integerExpression(1n) : call('exp', rest)
  return quotientOf(productOf([weight, ...atoms(1), ...raised, growth, ...waves]), productOf([bottom, ...atoms(-1)]))
}
