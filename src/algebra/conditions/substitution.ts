/** Putting values into formulas. */
import type { Truth } from '../../core/truth'
import { product } from '../rational'
import { evaluatePolynomial, isPolynomialQuotient, symbol } from '../rational-function'
import type { Scalar, Substitution } from '../scalar'
import { productFormula, signFormula } from './atoms'
import { and, constant, type Formula, mapLeaves, or, type SignTest, TRUE } from './formula'
import { type Interval, intervalsOf } from './intervals'
import { ifComputable } from './numbers'
import { labelAt, type RealSet } from './partition'
import { ANY, NEGATIVE, NONZERO, NULL, only, POSITIVE, productSigns, type Signs } from './signs'

export function substitute(formula: Formula, values: Substitution): Formula {
  return mapLeaves(formula, (leaf) => {
    if (!leaf.symbols.some((name) => values.has(name))) return leaf
    if (leaf.kind === 'membership') return lyingIn(values.get(leaf.symbols[0])!, leaf.set)
    if (leaf.kind === 'opaque') return signFormula(leaf.value.substitute(values), leaf.signs)
    if (leaf.kind !== 'sign') return leaf
    const factors = leaf.factors.map((f) =>
      evaluatePolynomial(f.polynomial, (name) => values.get(name) ?? symbol(name)),
    )
    return factors.every(isPolynomialQuotient)
      ? productFormula(factors, leaf.signs)
      : signFormula(product(factors), leaf.signs)
  })
}

function lyingIn(x: Scalar, set: RealSet): Formula {
  const inside = x.sign() === null ? undefined : labelAt(set, x)
  if (inside !== undefined) return constant(inside)
  const versus = (end: Scalar, signs: Signs): Formula => signFormula(x.subtract(end), signs)
  const within = ({ low, high }: Interval): Formula => {
    if (low && low.end === high?.end) return versus(low.end, NULL)
    return and(
      low ? versus(low.end, POSITIVE | (low.closed ? NULL : 0)) : TRUE,
      high ? versus(high.end, NEGATIVE | (high.closed ? NULL : 0)) : TRUE,
    )
  }
  const { intervals, holes } = intervalsOf(set)
  return and(or(...intervals.map(within)), ...holes.map((hole) => versus(hole, NONZERO)))
}

/** The truth value at real numbers; null where it depends on a symbol without a value, or cannot be proved. */
export function truthAt(formula: Formula, point: Substitution): Truth {
  switch (formula.kind) {
    case 'truth':
      return formula.value
    case 'unknown':
      return null
    case 'and':
    case 'or': {
      const decisive = formula.kind === 'or'
      let result: Truth = !decisive
      for (const part of formula.parts) {
        const truth = truthAt(part, point)
        if (truth === decisive) return decisive
        if (truth === null) result = null
      }
      return result
    }
  }
  if (!formula.symbols.every((name) => point.has(name))) return null
  if (formula.kind === 'membership') return labelAt(formula.set, point.get(formula.symbols[0])!) ?? null
  if (formula.kind === 'sign') return signTestAt(formula, point)
  const decided = ifComputable(() => substitute(formula, point))
  return decided?.kind === 'truth' ? decided.value : null
}

function signTestAt({ factors, signs }: SignTest, point: Substitution): Truth {
  let found = POSITIVE
  for (const { polynomial } of factors) {
    const sign = evaluatePolynomial(polynomial, (name) => point.get(name)!).sign()
    found = productSigns(found, sign === null ? ANY : only(sign))
  }
  return found === ANY ? null : (found & signs) !== 0
}
