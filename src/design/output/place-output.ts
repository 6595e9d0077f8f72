/** Pole placement by output feedback. */
import { IMAGINARY_UNIT, imaginaryPart, realPart, rootsWithMultiplicities } from '../../algebra/algebraic'
import { withoutAssumptions } from '../../algebra/assumptions'
import { decimal } from '../../algebra/decimal'
import { decimalExponent } from '../../algebra/decimal-text'
import { rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { poleSystem } from '../../analysis/characteristic'
import { attempt } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { pencilDeterminant } from '../../linalg/determinant'
import { rank } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { Disk } from '../../spectrum/region'
import { countRoots } from '../../spectrum/root-count'
import { largestEntry, roundedMatrix } from '../../spectrum/rounding'
import { certifyPoles, requirePoleCount } from '../placement/target'
import type { OutputGains, OutputLaw } from './law'
import type { Finding } from './problem'
import { invertingGain, type StandardForm, standardForm } from './standard-form'
import { staticGains } from './static-gains'

export interface OutputSolution extends OutputGains {
  /** Whether the gains are rounded; their poles are then proved to be near those asked for. */
  readonly approximate: boolean
  /** The true polynomial of the loop. */
  readonly polynomial: Scalar
  /** Every real Ky, where they are proved finitely many. */
  readonly solutions: Matrix[] | null
  /** The Kf that goes with each. */
  readonly forwardSolutions: Matrix[] | null
}

export interface OutputProof {
  /** Empty, since no gain serves. */
  readonly solutions: Matrix[]
  /** The factor that divides the polynomial of every loop, if that is the cause. */
  readonly fixedModes: Scalar | null
  /** A combination of the coefficient equations that reads 0 = 1, up to a factor, if that is the cause. */
  readonly witness: Matrix | null
}

export type OutputPlacement = Design<OutputSolution, OutputProof>

const POLE_DIGITS = 10

export function noGain(
  reason: string,
  proof: Partial<OutputProof> = {},
): Extract<OutputPlacement, OutputProof & { status: 'impossible' }> {
  return { status: 'impossible', reason, solutions: [], fixedModes: null, witness: null, ...proof }
}

/** The gains of a law whose loop has exactly the finite poles of the target, or the proof that there are none. */
export function placeByOutput(law: OutputLaw, target: Univariate, recorder?: Recorder): OutputPlacement {
  const { E, B, next } = law.plant
  const most = law.isForward ? E.rows : withoutAssumptions(() => rank(E))
  const isFixedCount = most === E.rows && withoutAssumptions(() => invertingGain(E, B, next)) !== undefined
  if (isFixedCount || U.degree(target) > most) requirePoleCount(target, most)
  const form = standardForm(law.plant, target, recorder)
  if (typeof form === 'string') return noGain(form)
  for (const finding of staticGains(form.problem, recorder)) {
    const design = conclude(law, target, form, finding, recorder)
    if (design) return design
  }
  const hasSymbols = symbolsOf([law.measured, ...target]).length > 0
  const search = hasSymbols ? 'the iteration needs numbers' : 'the iteration found no gain'
  return { status: 'not found', reason: `no exact method decides this problem, and ${search}; a gain may still exist` }
}

function conclude(
  law: OutputLaw,
  target: Univariate,
  form: StandardForm,
  finding: Finding,
  recorder?: Recorder,
): OutputPlacement | undefined {
  const { extent, reason, bits, witness = null } = finding
  if (finding.fixedModes) return blockedBy(form.restored(finding.fixedModes), target, law.measured.variable, recorder)
  const gains = finding.gains.flatMap((G) => form.gainFor(G) ?? []).sort((a, b) => lengthOf(a) - lengthOf(b))
  if (gains.length === 0) {
    if (extent === 'some') return undefined
    return noGain(finding.gains.length === 0 ? reason : 'only an infinite gain would give these poles', { witness })
  }
  const K = bits === undefined ? gains[0] : roundedGain(law, gains[0], target, bits)
  if (!K) return undefined
  const closed = law.close(K)
  const loop = poleSystem(closed.closedLoop)
  const polynomial = bits === undefined ? target : U.monic(pencilDeterminant(loop.E, loop.A))
  const isExact = U.equal(polynomial, target)
  recorder?.note(isExact ? 'These are the gains for the plant.' : 'Round the gains for the plant.', {
    K_y: closed.Ky,
    ...(closed.Kf && { K_f: closed.Kf }),
  })
  if (isExact) certifyPoles(loop, [K], target, recorder)
  else recorder?.note(`Check: exact counts put the poles within $10^{-${POLE_DIGITS}}$ of those asked for.`)
  const shown = (gain: Matrix): Matrix => (bits === undefined ? gain : gain.map((entry) => decimal(entry, 15)))
  const isListed =
    extent === 'all' && (bits === undefined || gains.slice(1).every((gain) => roundedGain(law, gain, target, bits)))
  const all = isListed ? gains.map((gain) => law.split(shown(gain))) : undefined
  return {
    status: 'solved',
    reason: isExact
      ? `${reason}, and the loop has the poles asked for`
      : `${reason}; rounded, it is proved to give the poles to ${POLE_DIGITS} digits`,
    ...closed,
    approximate: !isExact,
    polynomial: U.toScalar(polynomial, loop.variable),
    solutions: all?.map(({ Ky }) => Ky) ?? null,
    forwardSolutions: (closed.Kf && all?.map(({ Kf }) => Kf!)) ?? null,
  }
}

/** Rational gains come first, then short ones. */
function lengthOf(K: Matrix): number {
  return K.toString().length + (K.integers ? 0 : 1e9)
}

function blockedBy(fixed: Univariate, target: Univariate, variable: string, recorder?: Recorder): OutputPlacement {
  const fixedModes = U.toScalar(fixed, variable)
  recorder?.note('These modes are not reached or not seen, so every loop has them.', { f: fixedModes })
  const reason =
    U.divide(target, fixed).remainder.length > 0
      ? `no output feedback moves the roots of ${fixedModes.toString()}, and they are not all among the poles asked for`
      : 'no gain gives the loop so many finite poles'
  return noGain(reason, { fixedModes })
}

/** The shortest rounding whose poles are proved near the target's. */
function roundedGain(law: OutputLaw, K: Matrix, target: Univariate, bits: number): Matrix | undefined {
  const disks = disksAround(target)
  for (let digits = POLE_DIGITS + 2; digits < bits / 3; digits = Math.ceil(digits * 1.3)) {
    const rounded = roundedMatrix(K, digits, digits + 4)
    const loop = attempt(['undefined'], () => poleSystem(law.close(rounded).closedLoop))
    const p = loop && pencilDeterminant(loop.E, loop.A)
    if (p?.length === target.length && disks.every(({ disk, count }) => countRoots(p, disk).inside === count))
      return rounded
  }
  return undefined
}

/** A small disk around each root, relative to its size; a zero root takes the size 1. */
function disksAround(target: Univariate): { disk: Disk; count: number }[] {
  const roots = rootsWithMultiplicities(target).map(({ root, multiplicity }) => {
    const parts = Matrix.vector(
      [realPart, imaginaryPart].map((part) => part(root.kind === 'rational' ? root : decimal(root, 30))),
    )
    const [re, im] = roundedMatrix(parts, POLE_DIGITS + 4, POLE_DIGITS + 4).entries
    const size = parts.zeroTest() ? 0 : decimalExponent(largestEntry(Matrix.vector([re, im])))
    const disk = new Disk(re.add(im.multiply(IMAGINARY_UNIT)), rational(10).power(size - POLE_DIGITS))
    return { disk, count: multiplicity, isUpper: im.sign() !== -1 }
  })
  return roots.filter(({ isUpper }) => isUpper)
}
