/** Factoring modulo an odd prime (Cantor and Zassenhaus, A new algorithm for factoring polynomials over finite fields, 1981). */
import { draws } from './draws'
import * as F from './prime-field'
import type { Residues } from './prime-field'

/** The product of all `count` irreducible factors of one degree. */
export interface DegreeClass {
  readonly product: Residues
  readonly degree: number
  readonly count: number
}

const X: Residues = [0, 1]

/** Splits a monic square-free f by degree: x^(p^d) - x is the product of the irreducibles whose degree divides d. */
export function degreeClasses(f: Residues, p: number): DegreeClass[] {
  const raise = F.frobenius(f, p)
  const classes: DegreeClass[] = []
  let [rest, power] = [f, X]
  for (let degree = 1; 2 * degree < rest.length; degree++) {
    power = raise(power)
    const product = F.gcd(rest, F.subtract(power, X, p), p)
    if (product.length === 1) continue
    classes.push({ product, degree, count: (product.length - 1) / degree })
    rest = F.divide(rest, product, p).quotient
  }
  return rest.length > 1 ? [...classes, { product: rest, degree: rest.length - 1, count: 1 }] : classes
}

/** The monic irreducible factors of one class. A random polynomial is a square modulo about half of them. */
export function splitClass({ product, degree }: DegreeClass, p: number): Residues[] {
  const draw = draws()
  const half = (BigInt(p) ** BigInt(degree) - 1n) / 2n
  const split = (f: Residues): Residues[] => {
    while (f.length - 1 > degree) {
      const trial = f.map(() => 1 + draw(p - 1))
      const part = F.gcd(f, F.subtract(F.powerModulo(trial, half, f, p), [1], p), p)
      if (part.length > 1 && part.length < f.length) return [part, F.divide(f, part, p).quotient].flatMap(split)
    }
    return [f]
  }
  return split(product)
}
