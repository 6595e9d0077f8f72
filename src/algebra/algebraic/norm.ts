/** Norms and cofactors: removing one generator from a value by multiplying with its conjugates. */
import * as P from '../polynomial'
import { occurringIn, type Tower } from './generator'
import {
  cancelled,
  modulo,
  type Quotient,
  quotientProduct,
  quotientSum,
  reduced,
  relationBeside,
  traceOver,
} from './reduction'

/** value * cofactor, which is free of the generator that was removed. */
export interface Multiple {
  readonly cofactor: Quotient
  readonly product: Quotient
}

/**
 * For the first generator of the tower, of degree n: the coefficients c_k of the characteristic polynomial
 * x^n + c_1 x^(n-1) + ... + c_n of a value a, as `product` -c_k with `cofactor` b_k, by the recurrence of Faddeev and
 * Le Verrier: b_1 = 1, c_k = -trace(a b_k) / k, b_(k+1) = a b_k + c_k.
 *
 * The last product is the norm up to sign. If a is not zero, a b_k = -c_k holds for the last c_k that is not zero,
 * even where the relation has become reducible over the other generators.
 */
export function faddeevSteps(value: Quotient, [top, ...lower]: Tower): Multiple[] {
  const relation = relationBeside(top, occurringIn(value.numerator, lower))
  const trace = traceOver(relation, top.name)
  const steps: Multiple[] = []
  let cofactor: Quotient = { numerator: 1n, denominator: 1n }
  for (let k = 1; k <= P.degreeIn(relation, top.name); k++) {
    const multiple = cancelled(reduced(modulo(quotientProduct(value, cofactor), relation, top.name), lower))
    const product = cancelled(
      reduced(quotientProduct(trace(multiple), { numerator: 1n, denominator: BigInt(k) }), lower),
    )
    steps.push({ cofactor, product })
    cofactor = quotientSum(multiple, { ...product, numerator: P.negate(product.numerator) })
  }
  return steps
}
