/** How polynomials in generators are laid out for reading. */
import { distinctBy } from '../../core/arrays'
import { type Expression, integerExpression, powerOf, productOf } from '../expression'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { fractionExpression } from '../polynomial-expression'
import type { Generator, Tower } from './generator'

/** A product of generators, with the square roots of positive integers gathered under one sign. */
interface Monomial {
  readonly key: string
  readonly radicand: bigint
  readonly others: readonly (readonly [Generator, number])[]
  readonly isImaginary: boolean
}

export function squareRootExpression(radicand: Expression): Expression {
  return { kind: 'call', name: 'sqrt', args: [radicand] }
}

/** Each product of generators becomes one variable, named so that a number reads `1 + sqrt(2) + sqrt(6) + i`. */
export function algebraicExpression(numerator: Polynomial, denominator: Polynomial, tower: Tower): Expression {
  const [top, bottom] = [numerator, denominator].map((p) => P.termsOf(p).map((term) => splitTerm(term, tower)))
  const used = [...top, ...bottom].map(({ monomial }) => monomial).filter(({ key }) => key !== '')
  const monomials = distinctBy(used, ({ key }) => key).sort((a, b) => compareMonomials(b, a))
  const names = new Map(monomials.map(({ key }, k) => [key, `~${String(k).padStart(8, '0')}`]))
  const meanings = new Map(monomials.map((monomial) => [names.get(monomial.key), monomialExpression(monomial)]))
  const [shownTop, shownBottom] = [top, bottom].map((terms) =>
    terms
      .map(({ monomial: { key }, rest }) => (key === '' ? rest : P.multiply(rest, P.variable(names.get(key)!))))
      .reduce(P.add, 0n),
  )
  return fractionExpression(shownTop, shownBottom, (name) => meanings.get(name))
}

function splitTerm({ coefficient, powers }: P.Term, tower: Tower): { monomial: Monomial; rest: Polynomial } {
  let rest: Polynomial = coefficient
  let [key, radicand, isImaginary] = ['', 1n, false]
  const others: [Generator, number][] = []
  for (const [name, exponent] of powers) {
    const generator = tower.find((g) => g.name === name)
    if (!generator) {
      rest = P.multiply(rest, P.power(P.variable(name), exponent))
      continue
    }
    key += `${name}^${String(exponent).padStart(5, '0')}`
    const square = generator.isNumber ? generator.square : undefined
    if (square === undefined) others.push([generator, exponent])
    else if (square < 0n) isImaginary = true
    else radicand *= square
  }
  return { monomial: { key, radicand, others, isImaginary }, rest }
}

function compareMonomials(a: Monomial, b: Monomial): number {
  return (
    Number(a.isImaginary) - Number(b.isImaginary) ||
    a.others.length - b.others.length ||
    Number(a.radicand - b.radicand) ||
    (a.key < b.key ? -1 : 1)
  )
}

function monomialExpression({ radicand, others, isImaginary }: Monomial): Expression {
  return productOf([
    ...(radicand === 1n ? [] : [squareRootExpression(integerExpression(radicand))]),
    ...others.map(([generator, exponent]) => powerOf(generator.toExpression(), exponent)),
    ...(isImaginary ? [{ kind: 'name', name: 'i' } as const] : []),
  ])
}
