/** Polynomials with integer coefficients in any number of named variables, in a canonical recursive form. */
import { enforceLimit } from '../core/limits'
import { checkpoint } from '../core/time-budget'
import { absolute, bitLength, integerGcd } from './integers'

export type Polynomial = bigint | Expansion

/** The sum of coefficients[k] * variable^k. The degree is at least 1, and the coefficients hold later variables only. */
export interface Expansion {
  readonly variable: string
  readonly coefficients: readonly Polynomial[]
}

/** An integer times a product of powers, in the order of the variables. */
export interface Term {
  readonly coefficient: bigint
  readonly powers: readonly (readonly [variable: string, exponent: number])[]
}

function precedence(variable: string): number {
  return variable === 's' ? 0 : variable === 'z' ? 1 : variable === 't' ? 2 : 3
}

/** The order of variables: s, z and t, then the rest by character code. */
export function compareVariables(a: string, b: string): number {
  return a === b ? 0 : precedence(a) - precedence(b) || (a < b ? -1 : 1)
}

export function variable(name: string): Expansion {
  return { variable: name, coefficients: [0n, 1n] }
}

/** Takes ownership of `coefficients`, which must hold later variables only. */
function expansion(name: string, coefficients: Polynomial[]): Polynomial {
  checkpoint()
  while (coefficients.at(-1) === 0n) coefficients.pop()
  return coefficients.length > 1 ? { variable: name, coefficients } : (coefficients[0] ?? 0n)
}

/** Whether p is free of the variable because all of its own variables come later. */
function comesAfter(p: Polynomial, name: string): boolean {
  return typeof p === 'bigint' || compareVariables(name, p.variable) < 0
}

function mapCoefficients(p: Expansion, change: (coefficient: Polynomial) => Polynomial): Polynomial {
  return expansion(p.variable, p.coefficients.map(change))
}

export function add(a: Polynomial, b: Polynomial): Polynomial {
  if (typeof a === 'bigint') return typeof b === 'bigint' ? a + b : add(b, a)
  if (b === 0n) return a
  if (typeof b === 'bigint' || comesAfter(b, a.variable)) {
    return { variable: a.variable, coefficients: a.coefficients.with(0, add(a.coefficients[0], b)) }
  }
  if (a.variable !== b.variable) return add(b, a)
  const sums = a.coefficients.slice()
  for (let k = 0; k < b.coefficients.length; k++) {
    sums[k] = k < sums.length ? add(sums[k], b.coefficients[k]) : b.coefficients[k]
  }
  return expansion(a.variable, sums)
}

export function negate(p: Polynomial): Polynomial {
  return typeof p === 'bigint' ? -p : mapCoefficients(p, negate)
}

export function subtract(a: Polynomial, b: Polynomial): Polynomial {
  return typeof a === 'bigint' && typeof b === 'bigint' ? a - b : add(a, negate(b))
}

export function multiply(a: Polynomial, b: Polynomial): Polynomial {
  if (typeof a === 'bigint') return typeof b === 'bigint' ? a * b : multiply(b, a)
  if (b === 0n) return 0n
  if (b === 1n) return a
  if (typeof b === 'bigint' || comesAfter(b, a.variable)) return mapCoefficients(a, (c) => multiply(c, b))
  if (a.variable !== b.variable) return multiply(b, a)
  const products = new Array<Polynomial>(a.coefficients.length + b.coefficients.length - 1).fill(0n)
  a.coefficients.forEach((left, j) => {
    if (left === 0n) return
    checkpoint()
    b.coefficients.forEach((right, k) => {
      if (right !== 0n) products[j + k] = add(products[j + k], multiply(left, right))
    })
  })
  return { variable: a.variable, coefficients: products }
}

export function power(base: Polynomial, exponent: number): Polynomial {
  if (exponent < 2) return exponent === 0 ? 1n : base
  refuseHugePower(base, exponent)
  if (typeof base === 'bigint') return base ** BigInt(exponent)
  const half = power(base, Math.floor(exponent / 2))
  const square = multiply(half, half)
  return exponent % 2 === 0 ? square : multiply(square, base)
}

function refuseHugePower(base: Polynomial, exponent: number): void {
  enforceLimit('digits', (bitLength(height(base)) - 1) * exponent * Math.log10(2))
  if (typeof base === 'bigint') return
  const degrees = variablesOf(base).map((name) => degreeIn(base, name) * exponent)
  enforceLimit('degree', Math.max(...degrees))
  const dense = degrees.reduce((count, degree) => count * (degree + 1), 1)
  let multinomials = 1
  for (let k = termCount(base) - 1; k > 0; k--) multinomials *= (exponent + k) / k
  enforceLimit('terms', Math.min(dense, multinomials))
}

/** a / b if that is again a polynomial with integer coefficients. b is not zero. */
export function quotient(a: Polynomial, b: Polynomial): Polynomial | undefined {
  if (a === 0n || b === 1n) return a
  if (typeof a === 'bigint') {
    if (typeof b !== 'bigint') return undefined
    const whole = a / b
    return whole * b === a ? whole : undefined
  }
  if (typeof b !== 'bigint' && a.variable === b.variable) return longQuotient(a, b)
  if (!comesAfter(b, a.variable)) return undefined
  const coefficients: Polynomial[] = []
  for (const coefficient of a.coefficients) {
    const divided = quotient(coefficient, b)
    if (divided === undefined) return undefined
    coefficients.push(divided)
  }
  return { variable: a.variable, coefficients }
}

function longQuotient(a: Expansion, b: Expansion): Polynomial | undefined {
  const degree = b.coefficients.length - 1
  const rest = a.coefficients.slice()
  const digits: Polynomial[] = []
  while (rest.length > degree) {
    const digit = quotient(rest.pop()!, b.coefficients[degree])
    if (digit === undefined) return undefined
    digits.push(digit)
    if (digit === 0n) continue
    const opposite = negate(digit)
    const shift = rest.length - degree
    for (let k = 0; k < degree; k++) rest[shift + k] = add(rest[shift + k], multiply(opposite, b.coefficients[k]))
  }
  return rest.every((c) => c === 0n) ? expansion(a.variable, digits.reverse()) : undefined
}

/** a / b, where b is known to divide a. */
export function divideExactly(a: Polynomial, b: Polynomial): Polynomial {
  return typeof a === 'bigint' && typeof b === 'bigint' ? a / b : quotient(a, b)!
}

export function equal(a: Polynomial, b: Polynomial): boolean {
  if (a === b) return true
  if (typeof a === 'bigint' || typeof b === 'bigint') return false
  return (
    a.variable === b.variable &&
    a.coefficients.length === b.coefficients.length &&
    a.coefficients.every((coefficient, k) => equal(coefficient, b.coefficients[k]))
  )
}

/** The variables that occur, in their order. */
export function variablesOf(p: Polynomial): string[] {
  return typeof p === 'bigint' ? [] : [...degreesOf(p).keys()].sort(compareVariables)
}

/** The highest power of each variable that occurs in any of the polynomials. */
export function degreesOf(...polynomials: Polynomial[]): Map<string, number> {
  const degrees = new Map<string, number>()
  const visit = ({ variable, coefficients }: Expansion): void => {
    if ((degrees.get(variable) ?? 0) < coefficients.length - 1) degrees.set(variable, coefficients.length - 1)
    for (const c of coefficients) if (typeof c !== 'bigint') visit(c)
  }
  for (const p of polynomials) if (typeof p !== 'bigint') visit(p)
  return degrees
}

/** 0 if the variable does not occur. */
export function degreeIn(p: Polynomial, name: string): number {
  if (typeof p === 'bigint' || comesAfter(p, name)) return 0
  if (p.variable === name) return p.coefficients.length - 1
  return p.coefficients.reduce<number>((most, c) => Math.max(most, degreeIn(c, name)), 0)
}

/** The coefficients of the powers of any one variable, constant term first; none for zero. */
export function coefficientsIn(p: Polynomial, name: string): readonly Polynomial[] {
  if (typeof p === 'bigint' || comesAfter(p, name)) return p === 0n ? [] : [p]
  if (p.variable === name) return p.coefficients
  const inner = p.coefficients.map((c) => coefficientsIn(c, name))
  const length = Math.max(...inner.map((list) => list.length))
  const gather = (k: number): Polynomial[] => inner.map((list) => list[k] ?? 0n)
  return Array.from({ length }, (_, k) => expansion(p.variable, gather(k)))
}

/** The sum of coefficients[k] * name^k. */
export function fromCoefficients(name: string, coefficients: readonly Polynomial[]): Polynomial {
  if (coefficients.every((c) => comesAfter(c, name))) return expansion(name, coefficients.slice())
  return horner(coefficients, variable(name))
}

function horner(coefficients: readonly Polynomial[], point: Polynomial): Polynomial {
  return coefficients.reduceRight((sum, c) => add(multiply(sum, point), c), 0n)
}

/** p with one variable replaced by a polynomial. */
export function substitute(p: Polynomial, name: string, value: Polynomial): Polynomial {
  return horner(coefficientsIn(p, name), value)
}

export function derivative(p: Polynomial, name: string): Polynomial {
  const scaled = coefficientsIn(p, name).map((c, k) => multiply(c, BigInt(k)))
  return fromCoefficients(name, scaled.slice(1))
}

/** How to read a polynomial in another ring. */
export interface Interpretation<T> {
  integer(value: bigint): T
  variable(name: string): T
  add(a: T, b: T): T
  multiply(a: T, b: T): T
}

/** The image of p in another ring, by Horner's rule. */
export function evaluate<T>(p: Polynomial, ring: Interpretation<T>): T {
  if (typeof p === 'bigint') return ring.integer(p)
  const point = ring.variable(p.variable)
  let sum = evaluate(p.coefficients.at(-1)!, ring)
  for (let k = p.coefficients.length - 2; k >= 0; k--) {
    sum = ring.multiply(sum, point)
    if (p.coefficients[k] !== 0n) sum = ring.add(sum, evaluate(p.coefficients[k], ring))
  }
  return sum
}

export function mapIntegers(p: Polynomial, change: (coefficient: bigint) => bigint): Polynomial {
  return typeof p === 'bigint' ? change(p) : mapCoefficients(p, (c) => mapIntegers(c, change))
}

/** The nonzero terms, in descending lexicographic order. */
export function termsOf(p: Polynomial): Term[] {
  if (typeof p === 'bigint') return p === 0n ? [] : [{ coefficient: p, powers: [] }]
  const byPower = p.coefficients.map((c, k) =>
    termsOf(c).map((term): Term => (k === 0 ? term : { ...term, powers: [[p.variable, k], ...term.powers] })),
  )
  return byPower.reverse().flat()
}

export function termCount(p: Polynomial): number {
  if (typeof p === 'bigint') return p === 0n ? 0 : 1
  return p.coefficients.reduce<number>((count, c) => count + termCount(c), 0)
}

/** The integer coefficient of the first term. */
export function leadingInteger(p: Polynomial): bigint {
  return typeof p === 'bigint' ? p : leadingInteger(p.coefficients.at(-1)!)
}

/** The largest absolute value of an integer coefficient. */
export function height(p: Polynomial): bigint {
  if (typeof p === 'bigint') return absolute(p)
  return p.coefficients.map(height).reduce((most, next) => (next > most ? next : most))
}

/** The nonnegative gcd of `seed` and all integer coefficients. */
export function integerContent(p: Polynomial, seed = 0n): bigint {
  if (typeof p === 'bigint') return integerGcd(seed, p)
  let content = seed
  for (let k = p.coefficients.length - 1; k >= 0 && content !== 1n; k--) {
    content = integerContent(p.coefficients[k], content)
  }
  return content
}

/** p or -p, whichever has a positive first term. */
export function withPositiveLead(p: Polynomial): Polynomial {
  return leadingInteger(p) < 0n ? negate(p) : p
}

/** p without its integer content, and with a positive first term. */
export function primitivePart(p: Polynomial): Polynomial {
  return p === 0n ? p : withPositiveLead(divideExactly(p, integerContent(p)))
}

/** The remainder of lead(b)^(deg a - deg b + 1) * a on division by b, in the given variable. */
export function pseudoRemainder(a: Polynomial, b: Polynomial, name: string): Polynomial {
  const divisor = coefficientsIn(b, name)
  const degree = divisor.length - 1
  let rest = coefficientsIn(a, name).slice()
  while (rest.length > degree) {
    const opposite = negate(rest.pop()!)
    const shift = rest.length - degree
    rest = rest.map((c, k) =>
      add(multiply(c, divisor[degree]), k < shift ? 0n : multiply(opposite, divisor[k - shift])),
    )
  }
  return fromCoefficients(name, rest)
}
