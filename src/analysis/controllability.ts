/** The rank conditions of L. Dai, Singular Control Systems, 1989, which for E = I are Kalman's. */
import type { Recorder } from '../core/steps'
import { Condition } from '../algebra/conditions'
import type { Scalar } from '../algebra/scalar'
import { toScalar } from '../algebra/univariate'
import { decide, type Finding, type Verdict } from '../algebra/verdict'
import { withoutAssumptions } from '../algebra/assumptions'
import { beside } from '../linalg/blocks'
import type { Matrix } from '../linalg/matrix'
import { rankAtLeast } from '../linalg/rank-condition'
import { kernel, krylovMatrix, leftKernel } from '../linalg/subspaces'
import { spectralSplit } from '../pencil/spectral-split'
import { uncontrollablePart } from '../pencil/staircase'
import { normalized } from '../systems/sampled-loop'
import type { System } from '../systems/system'

export const KINDS = ['complete', 'finite', 'impulse', 'strong', 'infinite'] as const

export type Kind = (typeof KINDS)[number]

/** Why a system is not controllable or not observable. */
export interface RankWitness {
  /** Which rank condition fails. */
  readonly test: 'finite' | 'impulse' | 'infinite'
  /** Combinations of the equations that no input reaches, as rows; for observability, unseen states as columns. */
  readonly vectors: Matrix
  /** For the finite test, the monic polynomial of the modes at which the rank drops. */
  readonly modes: Scalar | null
}

/** How the conditions read for one of the two dual properties. */
interface Wording {
  readonly matrices: Readonly<Record<RankWitness['test'], string>>
  readonly orient: (rows: Matrix) => Matrix
}

const INPUTS: Wording = {
  matrices: { finite: '[s*E - A, B]', impulse: '[E, A*null(E), B]', infinite: '[E, B]' },
  orient: (rows) => rows,
}

const OUTPUTS: Wording = {
  matrices: { finite: '[s*E - A; C]', impulse: "[E; null(E')'*A; C]", infinite: '[E; C]' },
  orient: (rows) => rows.transpose(),
}

const TESTS: Readonly<Record<Kind, readonly RankWitness['test'][]>> = {
  complete: ['infinite', 'finite'],
  strong: ['impulse', 'finite'],
  finite: ['finite'],
  impulse: ['impulse'],
  infinite: ['infinite'],
}

export function controllability(system: System, kind: Kind, recorder?: Recorder): Verdict<RankWitness> {
  return decide([system], ([special], steps) => judge(special, kind, INPUTS, steps), recorder)
}

export function observability(system: System, kind: Kind, recorder?: Recorder): Verdict<RankWitness> {
  recorder?.note('Observability is controllability of the transposed system $(E^T, A^T, C^T)$.')
  return decide([system.dual()], ([special], steps) => judge(special, kind, OUTPUTS, steps), recorder)
}

function judge(system: System, kind: Kind, wording: Wording, recorder?: Recorder): Finding<RankWitness> {
  const passed: Finding<RankWitness>[] = []
  for (const test of TESTS[kind]) {
    const finding =
      test === 'finite' ? finiteTest(system, wording, recorder) : infiniteTest(system, test, wording, recorder)
    if (finding.when.truth() === false) return finding
    passed.push(finding)
  }
  return {
    when: Condition.all(passed.map(({ when }) => when as Condition)),
    yes: passed.map(({ yes }) => yes).join(', and '),
    no: `${TESTS[kind].map((test) => wording.matrices[test]).join(' or ')} loses rank`,
  }
}

type RankFinding = Finding<RankWitness> & { readonly when: Condition }

function infiniteTest(
  { E, A, B }: System,
  test: 'impulse' | 'infinite',
  wording: Wording,
  recorder?: Recorder,
): RankFinding {
  const matrix = test === 'impulse' ? beside(E, A.multiply(kernel(E)), B) : beside(E, B)
  const name = test === 'impulse' ? '[E \\;\\; A \\ker E \\;\\; B]' : '[E \\; B]'
  recorder?.note(`The test at infinity asks for rank ${A.rows}.`, { [name]: matrix })
  const when = rankAtLeast(matrix, A.rows)
  const vectors = when.truth() === false ? wording.orient(withoutAssumptions(() => leftKernel(matrix))) : undefined
  return {
    when,
    yes: `${wording.matrices[test]} has rank ${A.rows}`,
    no: `${wording.matrices[test]} has rank below ${A.rows}`,
    witness: vectors && { test, vectors, modes: null },
  }
}

function finiteTest(system: System, wording: Wording, recorder?: Recorder): RankFinding {
  const name = wording.matrices.finite.replace('s', system.variable)
  const yes = `${name} has rank ${system.A.rows} for every ${system.variable}`
  // With symbols the minors of the Kalman matrix give the condition directly, with no special cases left to examine.
  const standard = system.symbols().length > 0 && system.E.symbols().length === 0 ? normalized(system) : undefined
  if (standard) {
    const kalman = krylovMatrix(standard.A, standard.B)
    const when = rankAtLeast(kalman, kalman.rows)
    recorder?.note(`The Kalman matrix must have rank ${kalman.rows}.`, { '': kalman })
    if (when.truth() !== false) return { when, yes }
  }
  const deflate = (): ReturnType<typeof uncontrollablePart> => uncontrollablePart(system, system.B, recorder)
  const { polynomial, rows } = standard ? withoutAssumptions(deflate) : deflate()
  const modes = toScalar(polynomial, system.variable)
  const where = polynomial.length === 0 ? `for every ${system.variable}` : `at the roots of ${modes.toString()}`
  return {
    when: Condition.of(polynomial.length === 1),
    yes,
    no: `${name} loses rank ${where}`,
    witness: { test: 'finite', vectors: wording.orient(rows), modes },
  }
}

/**
 * [B, A B, ..., A^(n-1) B] of the system solved for its derivative. For a singular E it is that of the dynamic part
 * (Af, Bf), followed by the matrices K of the algebraic part; either way its image is the reachable subspace.
 */
export function controllabilityMatrix(system: System, recorder?: Recorder): Matrix {
  const standard = normalized(system)
  if (standard)
    recorder?.note(
      'With the system solved for its derivative or next state, put $B, A B, A^2 B, \\dots$ side by side.',
      { A: standard.A, B: standard.B },
    )
  if (standard) return krylovMatrix(standard.A, standard.B)
  const { Af, Bf, K } = spectralSplit(system, system.B, recorder)
  return beside(krylovMatrix(Af, Bf), ...K)
}

/** [C; C A; ...; C A^(n-1)], and for a singular E the like of both parts. Its kernel is the unobservable subspace. */
export function observabilityMatrix(system: System, recorder?: Recorder): Matrix {
  const standard = normalized(system)
  if (standard)
    recorder?.note('With the system solved for its derivative or next state, stack $C, C A, C A^2, \\dots$.', {
      A: standard.A,
    })
  if (standard) return controllabilityMatrix(standard.dual()).transpose()
  const { Pr, Af, N, index } = spectralSplit(system, system.B, recorder)
  const [dynamic, algebraic] = [system.C.multiply(Pr), system.C.subtract(system.C.multiply(Pr))]
  return beside(
    krylovMatrix(Af.transpose(), dynamic.transpose()),
    krylovMatrix(N.transpose(), algebraic.transpose(), index),
  ).transpose()
}
