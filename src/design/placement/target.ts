/** What every pole placement shares: the wanted polynomial, the certificate, and the proof that there is no gain. */
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { imaginaryPart } from '../../algebra/algebraic'
import { assumeDefined, assumeNonzero } from '../../algebra/assumptions'
import type { Scalar } from '../../algebra/scalar'
import { isComplexSymbol, symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { cheapest } from '../../core/arrays'
import { pencilDeterminant } from '../../linalg/determinant'
import type { Matrix } from '../../linalg/matrix'
import { uncontrollablePart } from '../../pencil/staircase'
import type { System } from '../../systems/system'
import { requireExactEntries } from '../../analysis/exact-entries'

/** The monic polynomial asked for by a list of poles, or by one polynomial in s or z. */
export function targetPolynomial(poles: readonly Scalar[]): Univariate {
  const variables = symbolsOf(poles).filter(isComplexSymbol)
  if (variables.length > 1 || (variables.length === 1 && poles.length > 1)) {
    fail('argument', 'give the poles as a list of numbers, or as one polynomial in s or in z')
  }
  const target = variables.length === 1 ? U.monic(U.fromScalar(poles[0], variables[0])) : U.fromRoots(poles)
  if (target.some((c) => c.kind === 'approximate')) fail('argument', 'the poles must be exact; write them as decimals')
  if (target.some((c) => !imaginaryPart(c).isZero())) {
    fail('argument', 'complex poles must come in conjugate pairs, or the gain would not be real')
  }
  return target
}

export function requirePlaceable(system: System): void {
  if (!system.A.isSquare())
    fail('shape', `pole placement needs a square pencil, but this one is ${system.A.shapeText()}`)
  requireExactEntries(system)
  if (system.memory !== null) {
    fail('argument', 'with a cut memory the poles are those of the stacked states: place them for augment(sys)')
  }
}

export function requirePoleCount(target: Univariate, count: number): void {
  const asked = U.degree(target)
  if (asked !== count)
    fail(
      'argument',
      `the closed loop has ${count} pole${count === 1 ? '' : 's'}, but ${asked} ${asked === 1 ? 'was' : 'were'} given`,
    )
}

/** Proves det(sE - A) = constant * target for the loop, and notes what the gains and that constant need of the symbols. */
export function certifyPoles(loop: System, gains: readonly Matrix[], target: Univariate, recorder?: Recorder): void {
  certifyPolynomial(pencilDeterminant(loop.E, loop.A), loop.variable, gains, target, recorder)
}

/** The same, given the determinant of the loop. */
export function certifyPolynomial(
  polynomial: Univariate,
  variable: string,
  gains: readonly Matrix[],
  target: Univariate,
  recorder?: Recorder,
): void {
  certify(polynomial.length > 0 && U.equal(U.monic(polynomial), target), 'the closed loop has the wanted polynomial')
  for (const gain of gains) if (!gain.integers) assumeDefined(gain.entries)
  recorder?.note('Check: the determinant of the closed-loop pencil, made monic, is the wanted polynomial.', {
    [`p(${variable})`]: U.toScalar(target, variable),
  })
}

export interface FixedModesProof {
  readonly status: 'impossible'
  readonly reason: string
  /** The monic polynomial that divides that of every closed loop; zero if every closed loop is singular. */
  readonly fixedModes: Scalar
}

/** The proof that no gain gives the target, if the modes that no input reaches do not divide it. */
export function blockedByFixedModes(
  system: System,
  target: Univariate,
  recorder?: Recorder,
): FixedModesProof | undefined {
  return fixedModesProof(uncontrollablePart(system, system.B).polynomial, target, system.variable, recorder)
}

export function fixedModesProof(
  polynomial: Univariate,
  target: Univariate,
  variable: string,
  recorder?: Recorder,
): FixedModesProof | undefined {
  const fixedModes = U.toScalar(polynomial, variable)
  if (polynomial.length === 0)
    return { status: 'impossible', reason: 'no feedback makes the pencil regular', fixedModes }
  const remainder = U.divide(target, polynomial).remainder.filter((c) => !c.isZero())
  if (remainder.length === 0) return undefined
  assumeNonzero(cheapest(remainder, (c) => c.complexity())!)
  recorder?.note('No input reaches these modes, and they do not divide the wanted polynomial.', { f: fixedModes })
  const reason = `no feedback moves the roots of ${fixedModes.toString()}, and they are not all among the poles asked for`
  return { status: 'impossible', reason, fixedModes }
}

/** `1 pole`, `2 poles`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}
