import { cheapest } from '../../core/arrays'
import { fail } from '../../core/errors'
import * as P from '../polynomial'
import type { Expansion, Polynomial } from '../polynomial'
import { polynomialGcd } from '../polynomial-gcd'
import { draws } from './draws'
import { factorInOneVariable } from './one-variable'
import { type Point, taylorLifter } from './taylor-lifting'

const POINTS_COMPARED = 3
const MOST_ROUNDS = 6

/** The factors of a polynomial in its main variable, with the others put to integers. */
interface Image {
  readonly point: Point
  readonly factors: readonly Polynomial[]
}

/**
 * The irreducible factors of a square-free polynomial, all of whose factors hold all of its variables.
 *
 * It is irreducible if it is linear in a variable, or if an image of full degree in one variable is irreducible.
 * Otherwise a factor of an image is lifted. By Hilbert's irreducibility theorem nearly every image splits just as the
 * polynomial does, so where no factor lifts, a point from a wider range is drawn.
 */
export function irreducibleFactors(p: Polynomial): Polynomial[] {
  const variables = P.variablesOf(p)
  if (variables.some((name) => P.degreeIn(p, name) === 1)) return [p]
  if (variables.length === 1) return factorInOneVariable(p as Expansion)
  const main = cheapest(variables, (name) => P.degreeIn(p, name) * P.termCount(P.coefficientsIn(p, name).at(-1)!) ** 2)!
  const others = variables.filter((name) => name !== main)
  const draw = draws()
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const spread = 4 * 8 ** round
    const images: Image[] = []
    for (let k = 0; k < POINTS_COMPARED; k++) {
      const image = imageAt(p, main, new Map(others.map((name) => [name, BigInt(draw(2 * spread) - spread)])))
      if (image?.factors.length === 1) return [p]
      if (image) images.push(image)
    }
    const best = cheapest(images, ({ factors }) => factors.length)
    const divisor = best && liftedDivisor(p, main, round === 1 ? withZeros(p, main, best) : best)
    if (divisor !== undefined) return [divisor, P.divideExactly(p, divisor)].flatMap(irreducibleFactors)
  }
  return fail('limit', 'factoring found no values of the symbols that show how this polynomial splits')
}

/** Undefined if the image loses degree or has a repeated factor. */
function imageAt(p: Polynomial, main: string, point: Point): Image | undefined {
  const image = P.evaluate<Polynomial>(p, {
    integer: (value) => value,
    variable: (name) => point.get(name) ?? P.variable(name),
    add: P.add,
    multiply: P.multiply,
  })
  if (P.degreeIn(image, main) < P.degreeIn(p, main)) return undefined
  if (typeof polynomialGcd(image, P.derivative(image, main)) !== 'bigint') return undefined
  return { point, factors: factorInOneVariable(P.primitivePart(image) as Expansion) }
}

/** Puts as many values to zero as leave the image no worse, since an expansion about zero stays sparse. */
function withZeros(p: Polynomial, main: string, image: Image): Image {
  let best = image
  for (const name of image.point.keys()) {
    const next = imageAt(p, main, new Map(best.point).set(name, 0n))
    if (next && next.factors.length <= best.factors.length) best = next
  }
  return best
}

function liftedDivisor(p: Polynomial, main: string, { point, factors }: Image): Polynomial | undefined {
  if (factors.length === 1) return undefined
  const lift = taylorLifter(p, main, point)
  for (const factor of factors.length === 2 ? [factors[0]] : factors) {
    const divisor = lift(factor)
    if (divisor !== undefined) return divisor
  }
  return undefined
}
