/** A proof that an exponential polynomial stays nonnegative on an interval. Samples alone would prove nothing. */
import { range } from '../../core/arrays'
import { assumeCondition } from '../../algebra/assumptions'
import type { ExponentialTerm } from '../../algebra/closed-form/integration'
import { sumOfExponentialTerms } from '../../algebra/closed-form/integration'
import { signCondition, simplify } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import { Ball } from '../../algebra/intervals/ball'
import { Box } from '../../algebra/intervals/box'
import { boxExp } from '../../algebra/intervals/elementary'
import { isProvedNonnegative } from '../../algebra/order'
import { rational, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'

const BITS = 192
const ORDER = 6
const MOST_CELLS = 400

interface EnclosedTerm {
  readonly coefficient: Box
  readonly power: number
  readonly rate: Box
}

/** Whether the sum of the terms is proved nonnegative on [0, end]. With symbols the proof may rest on assumptions. */
export function staysNonnegative(all: readonly ExponentialTerm[], end: Scalar): boolean {
  const terms = all.filter(({ coefficient }) => coefficient.zeroTest() !== true)
  if (terms.every(({ coefficient, rate }) => rate.isReal() && isProvedNonnegative(coefficient))) return true
  const moving = terms.filter(({ power, rate }) => power > 0 || !rate.isZero())
  if (moving.length <= 1 && moving.every(({ power, rate }) => power === 0 || rate.isZero()))
    return endsAreNonnegative(terms, end)
  return (
    symbolsOf([end, ...terms.flatMap(({ coefficient, rate }) => [coefficient, rate])]).length === 0 &&
    bySubdivision(terms, end)
  )
}

function endsAreNonnegative(terms: readonly ExponentialTerm[], end: Scalar): boolean {
  const [first, last] = [ZERO, end].map((time) => signCondition(sumOfExponentialTerms(terms, time), '>='))
  const condition = simplify(first.and(last), currentGiven())
  if (condition.truth() === false || condition.isUndecided()) return false
  assumeCondition(condition)
  return true
}

/** Taylor enclosures on ever smaller cells. At an end where the sum vanishes, the first derivative that does not decides. */
function bySubdivision(terms: readonly ExponentialTerm[], end: Scalar): boolean {
  const derivatives = [terms]
  while (derivatives.length <= ORDER) derivatives.push(derivativeOf(derivatives.at(-1)!))
  const enclosed = derivatives.map((sum) =>
    sum.map(({ coefficient, power, rate }) => ({
      coefficient: coefficient.enclose(BITS),
      power,
      rate: rate.enclose(BITS),
    })),
  )
  const length = end.enclose(BITS).re
  const [atStart, atEnd] = [ZERO, end].map((time) =>
    range(ORDER).find(
      (k) =>
        valueOf(enclosed[k], time.enclose(BITS).re).sign() || !sumOfExponentialTerms(derivatives[k], time).zeroTest(),
    ),
  )
  if (atStart === undefined || atEnd === undefined) return terms.length === 0
  const cells = [{ index: 0n, depth: 0 }]
  for (let left = MOST_CELLS; cells.length > 0; left--) {
    const { index, depth } = cells.shift()!
    const [middle, offset] = [Ball.of(2n * index + 1n, 0n, -depth - 1, BITS), Ball.of(0n, 1n, -depth - 1, BITS)].map(
      (part) => part.multiply(length),
    )
    const values = enclosed.map((sum, k) => valueOf(sum, k < ORDER ? middle : middle.add(offset)))
    if (left === 0 || values[0].sign() === -1) return false
    const signOver = (order: number): number | null =>
      values
        .slice(order)
        .reduceRight((rest, value, k) => value.add(rest.multiply(offset).divide(Ball.integer(k + 1, BITS))))
        .sign()
    const isSettled =
      signOver(0) === 1 ||
      (index === 0n && signOver(atStart) === 1) ||
      (index + 1n === 1n << BigInt(depth) && signOver(atEnd) === (-1) ** atEnd)
    if (!isSettled) cells.push(...[0n, 1n].map((half) => ({ index: 2n * index + half, depth: depth + 1 })))
  }
  return true
}

/** Like terms are collected. */
function derivativeOf(terms: readonly ExponentialTerm[]): ExponentialTerm[] {
  const collected = new Map<string, ExponentialTerm>()
  const add = (coefficient: Scalar, power: number, rate: Scalar): void => {
    const key = `${power} ${rate.toString()}`
    collected.set(key, { coefficient: coefficient.add(collected.get(key)?.coefficient ?? ZERO), power, rate })
  }
  for (const { coefficient, power, rate } of terms) {
    add(coefficient.multiply(rate), power, rate)
    if (power > 0) add(coefficient.multiply(rational(power)), power - 1, rate)
  }
  return [...collected.values()]
}

function valueOf(terms: readonly EnclosedTerm[], time: Ball): Ball {
  const at = new Box(time)
  return terms.reduce(
    (total, { coefficient, power, rate }) =>
      total.add(coefficient.multiply(at.power(power)).multiply(boxExp(rate.multiply(at))).re),
    Ball.integer(0, BITS),
  )
}
