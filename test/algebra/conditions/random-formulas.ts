import fc from 'fast-check'
import { Condition, signCondition } from '../../../src/algebra/conditions'
import * as P from '../../../src/algebra/polynomial'
import { RationalFunction } from '../../../src/algebra/rational-function'
import { polynomials } from '../../support/arbitraries'

export const HOLDS = {
  '<': (sign) => sign < 0,
  '<=': (sign) => sign <= 0,
  '==': (sign) => sign === 0,
  '!=': (sign) => sign !== 0,
  '>=': (sign) => sign >= 0,
  '>': (sign) => sign > 0,
}

export const relations = fc.constantFrom(...Object.keys(HOLDS))

/** Products of small polynomials, so that factors recur and grid points land on boundaries. */
export function products(names, { terms = 3, degree = 1 } = {}) {
  const factor = polynomials(names, { terms, degree, size: 3n })
  return fc.array(factor, { minLength: 1, maxLength: 2 }).map((list) => RationalFunction.of(list.reduce(P.multiply)))
}

/** Plain trees of comparisons, which `holdsAt` evaluates without any of the code under test. */
export function trees(values, depth = 2) {
  const leaf = fc.record({ value: values, relation: relations })
  if (depth === 0) return leaf
  const parts = fc.array(trees(values, depth - 1), { minLength: 2, maxLength: depth === 1 ? 2 : 3 })
  const junction = fc.record({ all: fc.boolean(), negated: fc.boolean(), parts })
  return fc.oneof(leaf, junction, junction)
}

export function conditionOf(tree) {
  if (!tree.parts) return signCondition(tree.value, tree.relation)
  const joined = Condition[tree.all ? 'all' : 'any'](tree.parts.map(conditionOf))
  return tree.negated ? joined.not() : joined
}

export function holdsAt(tree, point) {
  if (tree.parts) return tree.parts[tree.all ? 'every' : 'some']((part) => holdsAt(part, point)) !== tree.negated
  const [top, bottom] = tree.value.asQuotient().map((part) => part.substitute(point).sign())
  return bottom !== 0 && HOLDS[tree.relation](top * bottom)
}

export function valuesOf(tree) {
  return tree.parts ? tree.parts.flatMap(valuesOf) : [tree.value]
}

/** Every way to give each name one of the values. */
export function grid(names, values) {
  const extend = (points, name) => points.flatMap((point) => values.map((value) => new Map(point).set(name, value)))
  return names.reduce(extend, [new Map()])
}
