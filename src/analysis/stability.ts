/** Where the poles lie, decided by counting roots and never by rounding them. */
import { assumeNonzero, withoutAssumptions } from '../algebra/assumptions'
import { Condition } from '../algebra/conditions'
import { briefText } from '../algebra/decimal'
import { ONE, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import * as U from '../algebra/univariate'
import type { Univariate } from '../algebra/univariate'
import { decide, type Finding, type Verdict } from '../algebra/verdict'
import { attempt, fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { beside } from '../linalg/blocks'
import { pencilDeterminant } from '../linalg/determinant'
import { rankAtLeast } from '../linalg/rank-condition'
import { kernel } from '../linalg/subspaces'
import { type Pencil, requireSquarePencil } from '../pencil/pencil'
import { uncontrollablePart } from '../pencil/staircase'
import { wongLimit } from '../pencil/wong'
import { approximateEigenvalue, isRealNumbers } from '../spectrum/eigenvalues'
import { isApproximate } from '../linalg/enclosures'
import { allRoots } from '../spectrum/any-roots'
import { distinctFactors } from '../spectrum/factorwise'
import { caputoStable, cutMemoryPolynomial, fullMemoryStable } from '../spectrum/fractional-stability'
import { Disk, HalfPlane, type Region } from '../spectrum/region'
import { countRoots, type RootCount } from '../spectrum/root-count'
import { allRootsInside } from '../spectrum/root-location'
import { delayedMemoryStable } from '../spectrum/delayed-memory'
import { DelaySystem } from '../systems/delay-system'
import { memoryReach } from '../systems/recurrence'
import { System } from '../systems/system'
import { type LinearModel, poleSystem, systemPolynomial } from './characteristic'
import { floatingEigenvalues } from './poles'

export interface PoleWitness {
  /** A factor of the characteristic polynomial that has a root where none may be. */
  readonly polynomial: Scalar | null
  /** Such a root, where it is cheap to name. */
  readonly pole: Scalar | null
}

type PoleFinding = Finding<PoleWitness> & { readonly when: Condition }

/** The region of stability of a system of integer order, or with a cut memory. */
function naturalRegion({ time, alpha, memory }: System): Region | undefined {
  if (alpha && memory === null) return undefined
  return time === 'discrete' ? new Disk(ZERO, ONE) : new HalfPlane(ZERO)
}

function decideInRegion(
  system: System,
  region: Region | undefined,
  judge: (system: System, region: Region | undefined, recorder?: Recorder) => PoleFinding,
  recorder?: Recorder,
): Verdict<PoleWitness> {
  const subjects: readonly [System, ...Region[]] = region ? [system, region] : [system]
  return decide(subjects, ([special, where], steps) => judge(special, where ?? naturalRegion(special), steps), recorder)
}

/** Asymptotic stability; with a region, whether every finite pole lies in it. A singular pencil is not stable. */
export function stability(model: LinearModel, region?: Region, recorder?: Recorder): Verdict<PoleWitness> {
  if (model instanceof DelaySystem && memoryReach(model) === Infinity && !region) {
    if (model.A.length === 1)
      return stability(new System({ A: model.A[0], alpha: model.alpha, time: 'discrete' }), region, recorder)
    const [yes, no] = ['every', 'some'].map(
      (word, k) => `${word} zero of the characteristic function lies ${k ? 'on or outside' : 'inside'} the unit circle`,
    )
    return decide(
      [model],
      ([{ A, alpha }], steps) => ({ when: delayedMemoryStable(A, alpha!, steps), yes, no }),
      recorder,
    )
  }
  const system = model instanceof System ? model : poleSystem(model)
  return decideInRegion(system, region, judgePoles, recorder)
}

/** Regular, of index at most 1, and stable. */
export function admissibility(system: System, region?: Region, recorder?: Recorder): Verdict<PoleWitness> {
  const judge = (special: System, where?: Region, steps?: Recorder): PoleFinding => {
    requireSquarePencil(special)
    const { E, A } = special
    const matrix = beside(E, A.multiply(kernel(E)))
    steps?.note('The pencil is regular with index at most 1 exactly when this matrix has full row rank.', {
      '[E \\;\\; A \\ker E]': matrix,
    })
    const impulseFree = rankAtLeast(matrix, A.rows)
    if (impulseFree.truth() === false)
      return {
        when: impulseFree,
        no: 'the pencil is singular or has an index above 1',
        witness: { polynomial: null, pole: null },
      }
    const poles = judgePoles(special, where, steps)
    return { ...poles, when: impulseFree.and(poles.when), yes: `the index is at most 1, and ${poles.yes}` }
  }
  return decideInRegion(system, region, judge, recorder)
}

export function stabilizability(system: System, region?: Region, recorder?: Recorder): Verdict<PoleWitness> {
  return decideInRegion(
    system,
    region,
    (special, where, steps) => judgeUnreached(poleSystem(special), where, 'fixed mode', steps),
    recorder,
  )
}

export function detectability(system: System, region?: Region, recorder?: Recorder): Verdict<PoleWitness> {
  const judge = (special: System, where?: Region, steps?: Recorder): PoleFinding =>
    judgeUnreached(poleSystem(special).dual(), where, 'unobservable mode', steps)
  return decideInRegion(system, region, judge, recorder)
}

export function countPoles(system: System, region = naturalRegion(system), recorder?: Recorder): RootCount {
  if (!region) return fail('argument', 'a fractional system has no default region; give a disk or a half-plane')
  const polynomial = systemPolynomial(system, recorder)
  if ([...polynomial, region].some((part) => part.symbols().length > 0)) {
    fail('undecided', 'the count depends on symbols; give them values with subs, or ask stability for the condition')
  }
  return countRoots(polynomial, region, recorder)
}

function judgePoles(system: System, region?: Region, recorder?: Recorder): PoleFinding {
  requireSquarePencil(system)
  const estimated = region && byFloatingPoint(poleSystem(system), region, recorder)
  if (estimated) return estimated
  const polynomial = pencilDeterminant(system.E, system.A)
  if (polynomial.length === 0)
    return { when: Condition.FALSE, no: 'the pencil is singular', witness: { polynomial: ZERO, pole: null } }
  assumeNonzero(polynomial.at(-1)!)
  const whole = system.memory === null ? polynomial : cutMemoryPolynomial(polynomial, system.alpha!, system.memory)
  recorder?.note('The poles are the roots of the characteristic polynomial.', {
    [`p(${system.variable})`]: U.toScalar(whole, system.variable),
  })
  // Stacking the states adds poles at 0 for the variables that are not dynamic.
  const hasZeroPoles = system.memory !== null && system.memory > 0 && U.degree(polynomial) < system.A.rows
  return judgeRoots(hasZeroPoles ? [ZERO, ...whole] : whole, system, system, region, 'pole', recorder)
}

function judgeUnreached(system: System, region: Region | undefined, noun: string, recorder?: Recorder): PoleFinding {
  const { polynomial, pencil } = uncontrollablePart(system, system.B, recorder)
  if (polynomial.length === 0)
    return { when: Condition.FALSE, no: `every number is a ${noun}`, witness: { polynomial: ZERO, pole: null } }
  recorder?.note(`The ${noun}s are the roots of $f$.`, { f: U.toScalar(polynomial, system.variable) })
  return judgeRoots(polynomial, pencil, system, region, noun, recorder)
}

/** The degree up to which a failing factor and one of its roots are sought. */
const MOST_WITNESS_DEGREE = 24

function judgeRoots(
  p: Univariate,
  pencil: Pencil,
  system: System,
  region: Region | undefined,
  noun: string,
  recorder?: Recorder,
): PoleFinding {
  if (p.length === 1) return { when: Condition.TRUE, yes: `there is no finite ${noun}` }
  const test = (factor: Univariate, steps?: Recorder): Condition => {
    if (region) return allRootsInside(factor, region, steps)
    if (system.time === 'continuous') return caputoStable(factor, system.alpha!, steps)
    return fullMemoryStable(factor, system.alpha!, wongLimit({ E: pencil.A, A: pencil.E }).dimensions.length, steps)
  }
  const place = region
    ? regionText(region, system.variable)
    : system.time === 'continuous'
      ? 'the sector |arg s| > alpha*pi/2'
      : 'the stable region of the full memory'
  const when = test(p, recorder)
  const finding = { when, yes: `every ${noun} lies in ${place}`, no: `some ${noun} does not lie in ${place}` }
  if (when.truth() !== false) return finding
  return withoutAssumptions(() => {
    const isSmall = U.degree(p) <= MOST_WITNESS_DEGREE
    const failing = (isSmall ? distinctFactors(p).find((factor) => test(factor).truth() === false) : undefined) ?? p
    const roots = isSmall ? attempt(['unsupported', 'limit'], () => allRoots(failing)) : undefined
    const pole =
      roots?.findLast((root) => (region ? region.contains(root).truth() === false : roots.length <= 2)) ?? null
    const no = pole ? `the ${noun} ${briefText(pole)} does not lie in ${place}` : finding.no
    return { when, no, witness: { polynomial: U.toScalar(U.monic(failing), system.variable), pole } }
  })
}

function regionText(region: Region, variable: string): string {
  if (region instanceof HalfPlane) return `the half-plane Re ${variable} < ${region.bound.toString()}`
  return region.toString() === 'disk(0, 1)' ? 'the open unit disk' : `the open ${region.toString()}`
}

/** Above this many states floating point is tried first. */
const MOST_EXACT_STATES = 150

/** An eigenvalue counts only if its distance from the edge is this many times its error estimate. */
const SAFETY = 1000

/** The finding that the floating-point eigenvalues support, if they support one. */
function byFloatingPoint(system: System, region: Region, recorder?: Recorder): PoleFinding | undefined {
  const isExact = !isApproximate(system.E) && !isApproximate(system.A)
  if (isExact && system.A.rows <= MOST_EXACT_STATES) return undefined
  if (!isRealNumbers(system.E) || !isRealNumbers(system.A) || region.symbols().length > 0) return undefined
  const values = attempt(['undefined', 'limit', 'undecided'], () => floatingEigenvalues(system))
  const truths = values?.map((value) =>
    region.contains(approximateEigenvalue({ ...value, error: SAFETY * value.error })).truth(),
  ) ?? [null]
  const [place, grounds] = [
    regionText(region, system.variable),
    'by floating-point eigenvalues, with room for their estimated error',
  ]
  if (!truths.includes(false) && truths.includes(null)) {
    return isExact
      ? undefined
      : { when: Condition.undecided('the entries are approximate, and a pole is too near the edge') }
  }
  recorder?.note(`Each floating-point eigenvalue that decides lies more than ${SAFETY} error estimates from the edge.`)
  if (!truths.includes(false)) return { when: Condition.TRUE, yes: `every pole lies in ${place}, ${grounds}` }
  const pole = approximateEigenvalue(values![truths.lastIndexOf(false)])
  return {
    when: Condition.FALSE,
    no: `the pole ${pole.toString()} does not lie in ${place}, ${grounds}`,
    witness: { polynomial: null, pole },
  }
}
