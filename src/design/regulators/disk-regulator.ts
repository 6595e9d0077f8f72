/** A regulator whose poles all lie in a disk. */
import { abs } from '../../algebra/functions'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import { finiteEigenvalues } from '../../analysis/poles'
import { admissibility } from '../../analysis/stability'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { DesignStatus } from '../../core/verdict'
import { determinant } from '../../linalg/determinant'
import { Matrix } from '../../linalg/matrix'
import { type Disk, isReal } from '../../spectrum/region'
import { closedLoop } from '../../systems/closed-loop'
import { normalized } from '../../systems/sampled-loop'
import type { System } from '../../systems/system'
import { givenBasis, inOrder, type ModalBasis, unitBasis } from './modal-basis'
import { searchStrengths } from './modal-search'
import { type ModalChoices, modalCoupling, type ModalWeight, modalWeight } from './modal-weight'
import { blockedInRegion, inDecimalsIfNeeded, type Regulator, regulator, type RegulatorDesign } from './regulator'
import { nearPoles } from './rounded-gain'
import { requireDefinite, symmetricWeight } from './weights'

export interface DiskChoices extends ModalChoices {
  readonly R?: Matrix
  readonly M?: Matrix
  /** The eigenvalues of A, in the order that H3, H4 and T1 refer to. */
  readonly order?: readonly Scalar[]
  readonly digits?: number
}

type OrNull<T> = { readonly [Key in keyof T]: T[Key] | null }

/** A design with given choices keeps its fields when the poles miss the disk. */
export type DiskDesign =
  | Exclude<RegulatorDesign, { K: Matrix }>
  | (DesignStatus<'solved' | 'not found'> & {
      /** Whether K is the regulator of the plant for Q and R. */
      readonly optimal: boolean
    } & Omit<Regulator, 'P'> &
      OrNull<ModalWeight & Pick<Regulator, 'P'>>)

const NO_WEIGHT: OrNull<ModalWeight> = {
  Q: null,
  M: null,
  H2: null,
  H3: null,
  H4: null,
  T1: null,
  lowerRowSums: null,
  upperRowSums: null,
  gershgorin: null,
}

/**
 * A gain with every pole proved to lie in the open disk. It is the regulator for a weight that is diagonal in the modes of A
 * where such a weight is given or found. Otherwise it is the discrete regulator of the plant shifted and scaled to the unit
 * disk (K. Furuta and S. B. Kim, Pole assignment in a specified disk, 1987), which is not optimal for the plant itself.
 */
export function regulatorInDisk(system: System, disk: Disk, choices: DiskChoices, recorder?: Recorder): DiskDesign {
  return inDecimalsIfNeeded(system, choices.digits, (plant) => designInDisk(plant, disk, choices, recorder))
}

function designInDisk(system: System, disk: Disk, choices: DiskChoices, recorder?: Recorder): DiskDesign {
  const { M, H3, H4, T1, order, digits } = choices
  const R = symmetricWeight('R', choices.R, system.B.columns)
  const symbols = symbolsOf([system, disk, ...[R, M, H3, H4, T1].flatMap((given) => given ?? []), ...(order ?? [])])
  if (symbols.length > 0) fail('unsupported', `the design needs numbers; give ${symbols.join(', ')} values with subs`)
  if (!isReal(disk.centre))
    fail('argument', 'the poles of a real loop come in conjugate pairs, so the centre must be real')
  requireDefinite('R', R, 'definite')
  const blocked = blockedInRegion(system, disk)
  if (blocked) return blocked

  const isChosen = Boolean(H3 ?? H4 ?? T1)
  const modes = modesOf(system, disk, choices)
  if (typeof modes === 'string') {
    if (isChosen) return { status: 'not found', reason: `the choices do not apply: ${modes}` }
    return shiftedRegulator(system, disk, R, modes, digits, recorder)
  }
  const { standard, basis } = modes
  const coupling = modalCoupling(basis, standard.B, R)
  const designFor = (strengths?: readonly Scalar[], steps?: Recorder): DiskDesign => {
    const weight = modalWeight(basis, coupling, disk, choices, strengths, steps)
    const design = regulator(system, { Q: weight.Q, R, S: Matrix.zeros(system.B.rows, R.rows) }, digits, steps)
    if (design.status !== 'solved') return { status: 'not found', reason: design.reason }
    const isInside = admissibility(design.closedLoop, disk).holds === true
    const finding = `${isInside ? 'every' : 'not every'} pole lies in ${disk.toString()}`
    steps?.note(`Count the poles exactly: ${isInside ? 'all' : 'not all'} lie in the disk.`, { '': design.poles })
    const tests = weight.gershgorin === false ? '; the sufficient row-sum tests do not hold' : ''
    const reason = `K is optimal for Q and R, and ${finding}${tests}`
    return { ...design, ...weight, status: isInside ? 'solved' : 'not found', reason, optimal: true }
  }
  if (isChosen) return designFor(undefined, recorder)
  const first = designFor()
  if (first.status === 'solved') return recorder ? designFor(undefined, recorder) : first
  const strengths = searchStrengths({ A: standard.A, B: standard.B, R }, basis, coupling, disk)
  if (strengths) {
    recorder?.note('The first choice of $T_1$ misses the disk, so a numerical search chooses it.')
    const second = designFor(strengths, recorder)
    if (second.status === 'solved') return second
  }
  return shiftedRegulator(system, disk, R, whyNoWeight(standard, disk), digits, recorder)
}

/** The plant with E = I and its eigenvectors, or why the modal design does not apply. */
function modesOf(
  system: System,
  disk: Disk,
  { M, order }: DiskChoices,
): { standard: System; basis: ModalBasis } | string {
  if (system.time === 'discrete') return 'the modal weights are for continuous time'
  if (disk.centre.sign() !== -1) return 'the modal weights need a disk with a negative centre'
  const standard = normalized(system)
  if (!standard) return 'the modal weights need an invertible E'
  const basis = M ? givenBasis(standard.A, M) : unitBasis(standard.A)
  if (!basis) return 'A has no well-conditioned basis of eigenvectors'
  return { standard, basis: order ? inOrder(basis, order) : basis }
}

/** An optimal loop has |det(A - B K)| >= |det A|, since its return difference is at least 1 at s = 0. */
function whyNoWeight({ A }: System, { centre, radius }: Disk): string {
  const isTooFast = abs(determinant(A)).subtract(radius.subtract(centre).power(A.rows)).sign() === 1
  return isTooFast
    ? 'no optimal regulator has its poles there, since |det A| is too large'
    : 'no modal weight was found, though some other Q may do'
}

function shiftedRegulator(
  system: System,
  { centre, radius }: Disk,
  R: Matrix,
  cause: string,
  digits?: number,
  recorder?: Recorder,
): DiskDesign {
  const { E, A, B } = system
  const unit = radius.reciprocal()
  const shifted = system.with({ A: A.subtract(E.scale(centre)).scale(unit), B: B.scale(unit), time: 'discrete' })
  recorder?.note(
    'No modal weight serves, so map the disk to the unit disk and take the discrete regulator with $Q = I$.',
    {
      A_d: shifted.A,
      B_d: shifted.B,
    },
  )
  const design = regulator(
    shifted,
    { Q: Matrix.identity(A.rows), R, S: Matrix.zeros(A.rows, R.rows) },
    digits,
    recorder,
  )
  if (design.status !== 'solved') return { status: 'not found', reason: `${cause}, and ${design.reason}` }
  const loop = closedLoop(system, { K: design.K })
  const reason = `every pole lies in the disk, but K is not claimed optimal: ${cause}`
  const poles = design.approximate ? nearPoles(loop) : finiteEigenvalues(loop)
  return { ...design, ...NO_WEIGHT, reason, optimal: false, P: null, closedLoop: loop, poles }
}
