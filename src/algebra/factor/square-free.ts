import { cheapest } from '../../core/arrays'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { gcdOfAll, polynomialGcd } from '../polynomial-gcd'

export interface RepeatedFactor {
  factor: Polynomial
  multiplicity: number
}

/**
 * Coprime square-free pieces of a primitive polynomial with a positive first term. Every factor of a piece holds all
 * the variables of that piece, because the contents in each variable are split off first.
 */
export function squareFreePieces(p: Polynomial): RepeatedFactor[] {
  const variables = P.variablesOf(p)
  if (variables.length === 0) return []
  const linear = variables.find((name) => P.degreeIn(p, name) === 1)
  // Of two factors one would be free of that variable, and so divide both coefficients.
  if (linear !== undefined && gcdOfAll(P.coefficientsIn(p, linear)) === 1n) return [{ factor: p, multiplicity: 1 }]
  for (const name of variables) {
    const coefficients = P.coefficientsIn(p, name)
    const multiplicity = coefficients.findIndex((c) => c !== 0n)
    if (multiplicity > 0) {
      const rest = P.fromCoefficients(name, coefficients.slice(multiplicity))
      return [{ factor: P.variable(name), multiplicity }, ...squareFreePieces(rest)]
    }
    const content = gcdOfAll(coefficients)
    if (content !== 1n) return [content, P.divideExactly(p, content)].flatMap(squareFreePieces)
  }
  return byMultiplicity(
    p,
    cheapest(variables, (name) => P.degreeIn(p, name))!,
  )
}

/** D. Y. Y. Yun, On square-free decomposition algorithms, 1976. Every factor of p holds the variable. */
function byMultiplicity(p: Polynomial, name: string): RepeatedFactor[] {
  if (P.degreeIn(p, name) === 1) return [{ factor: p, multiplicity: 1 }]
  const pieces: RepeatedFactor[] = []
  let [rest, slope] = [p, P.derivative(p, name)]
  for (let multiplicity = 0; typeof rest !== 'bigint'; multiplicity++) {
    const factor = polynomialGcd(rest, slope)
    if (multiplicity > 0 && factor !== 1n) pieces.push({ factor, multiplicity })
    rest = P.divideExactly(rest, factor)
    slope = P.subtract(P.divideExactly(slope, factor), P.derivative(rest, name))
  }
  return pieces
}
