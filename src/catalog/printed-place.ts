/** Finds the decimal place to which numbers were printed. Values do not know it, since 1.20 and 1.2 are the same number. */
import { abs } from '../algebra/functions'
import { lastPlace, Rational, rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import type { Value } from '../formats/value'
import { childrenOf, type Node, type NodeOf } from '../syntax/tree'
import { tryScalar } from './operators/convert'

/** One unit in the last place; or no decimals at all; or decimals that went through a computation. */
export type PrintedPlace = Scalar | 'integers' | 'unclear'

export interface PrintedContext {
  /** The value that a part of the expression had. */
  valueOf(node: Node): Value
  /** The place of the numbers that a variable holds; undefined if the name is no variable. */
  placeOfVariable(name: string): PrintedPlace | undefined
}

export function placeOfLiteral(text: string): PrintedPlace {
  return /\.\d|[eE]-/.test(text) ? lastPlace(text) : 'integers'
}

export function finestPlace(places: readonly PrintedPlace[]): PrintedPlace {
  if (places.includes('unclear')) return 'unclear'
  const units = places.filter((place) => typeof place !== 'string')
  return units.length === 0
    ? 'integers'
    : units.reduce((least, unit) => (unit.subtract(least).sign() === -1 ? unit : least))
}

const ARRANGING_FUNCTIONS = ['diag', 'blockDiag', 'blkdiag', 'transpose']

/** Longer chains of operators than this are computations, not printed numbers. */
const MOST_DEPTH = 1000

export function printedPlace(node: Node, context: PrintedContext, depth = 0): PrintedPlace {
  if (node.kind === 'number') return placeOfLiteral(node.text)
  if (node.kind === 'name') return context.placeOfVariable(node.name) ?? 'integers'
  if (depth > MOST_DEPTH || (node.kind === 'call' && node.name === 'load')) return 'unclear'
  const places = childrenOf(node).map((child) => printedPlace(child, context, depth + 1))
  const finest = finestPlace(places)
  if (finest === 'integers') return finest
  if (node.kind === 'binary') return placeAfterOperator(node, places, context)
  const arranges = node.kind === 'call' ? ARRANGING_FUNCTIONS.includes(node.name) : node.kind !== 'field'
  return arranges ? finest : 'unclear'
}

function placeAfterOperator(
  node: NodeOf<'binary'>,
  places: readonly PrintedPlace[],
  context: PrintedContext,
): PrintedPlace {
  const sides = [node.left, node.right]
  const scalars = sides.map((side) => tryScalar(context.valueOf(side)))
  const isReal = (value?: Scalar): boolean => value !== undefined && value.sign() !== null
  // The terms of a polynomial or of a complex number are printed side by side, and so are a numerator and a denominator.
  if (node.operator === '+' || node.operator === '-') {
    return scalars.every(Boolean) && !scalars.every(isReal) ? finestPlace(places) : 'unclear'
  }
  if (node.operator === '/' && scalars[1]?.symbols().length) return finestPlace(places)
  if (node.operator !== '*' && node.operator !== '/') return 'unclear'

  const isScale = (k: number): boolean => {
    if (!scalars[k]) return false
    if (!scalars[1 - k]) return true
    return !usesVariable(sides[k], context) && (places[k] === 'integers' || isPowerOfTen(scalars[k]))
  }
  const scaleSide =
    node.operator === '/'
      ? [1].find(isScale)
      : [1, 0].find((k) => isScale(k) && (places[1 - k] !== 'integers' || !scalars[1 - k]))
  if (scaleSide === undefined) return 'unclear'
  const [scale, place] = [scalars[scaleSide]!, places[1 - scaleSide]]
  if (place === 'integers') return isPowerOfTen(scale) ? place : 'unclear'
  if (place === 'unclear' || scale.symbols().length > 0 || scale.zeroTest() !== false) return place
  return node.operator === '*' ? place.multiply(abs(scale)) : place.divide(abs(scale))
}

function isPowerOfTen(value: Scalar): boolean {
  return (
    value instanceof Rational &&
    /^10*$/.test(String(value.abs().numerator * value.denominator)) &&
    (value.denominator === 1n || value.abs().numerator === 1n)
  )
}

export function usesVariable(node: Node, context: PrintedContext): boolean {
  const pending = [node]
  for (const next of pending) {
    if (next.kind === 'name' && context.placeOfVariable(next.name) !== undefined) return true
    pending.push(...childrenOf(next))
  }
  return false
}

/** The finest place that values need when written as decimals; for values whose text is no longer known. */
export function placeOfValues(values: readonly Scalar[]): PrintedPlace {
  const places = values.map((value): PrintedPlace => {
    if (!(value instanceof Rational) || value.denominator === 1n) return 'integers'
    for (let unit = 10n; unit < value.denominator ** 4n; unit *= 10n)
      if (unit % value.denominator === 0n) return rational(1n, unit)
    return 'integers'
  })
  return finestPlace(places)
}
