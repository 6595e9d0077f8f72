/** Positivity and stability of a given loop, read from the signs of its reduced matrices. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { assumeCondition, withoutAssumptions } from '../../algebra/assumptions'
import { Condition } from '../../algebra/conditions'
import { ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { toScalar } from '../../algebra/univariate'
import { decide, type Finding, type Verdict } from '../../algebra/verdict'
import { stability } from '../../analysis/stability'
import { leadingMinors } from '../../linalg/definiteness'
import { characteristicPolynomial, pencilDeterminant } from '../../linalg/determinant'
import { Matrix, requireSquare } from '../../linalg/matrix'
import { classVerdict } from '../../linalg/matrix-classes'
import { entryText, type NamedEntry, offDiagonal, signTest } from '../../linalg/signs'
import { regularity } from '../../pencil/regularity'
import type { System } from '../../systems/system'
import { decayVector, loopSigns, type Plant, plantOf, type ReducedLoop, reduceLoop } from './plant'

export type LoopAnalysis = { readonly [Name in keyof ReducedLoop]: Matrix | null } & {
  /** det(sE - A) of the loop, in z for discrete time. */
  readonly determinant: Scalar
  /** The states that make up x1, counted from 1. */
  readonly dynamic: number[]
  /** Whether the determinant is not identically zero. */
  readonly regular: Verdict
  /** Whether the loop keeps the orthant; the witness is an entry of the wrong sign. */
  readonly positive: Verdict<NamedEntry>
  /** Whether the loop is asymptotically stable. */
  readonly stable: Verdict
}

export function permutedPlant(system: System): Plant {
  const plant = plantOf(system)
  if (plant.isPermuted) return plant
  return fail(
    'unsupported',
    'the nonzero columns of E are dependent, so no permutation separates the dynamic variables',
  )
}

export function ownLoop(plant: Plant): ReducedLoop | undefined {
  return reduceLoop(plant, Matrix.zeros(plant.B.columns, plant.A.rows))
}

/** Eliminates x2 from a system of index at most 1. It is positive when all nonnegative x1(0) and inputs keep x and y so. */
export function analyzeLoop(system: System, recorder?: Recorder): LoopAnalysis {
  const plant = permutedPlant(system)
  const n = plant.A.rows
  const determinant = toScalar(pencilDeterminant(system.E, system.A), system.variable)
  recorder?.note('Bring $E$ to $\\mathrm{diag}(I, 0)$ by row operations $Q$ and a permutation $T$.', {
    Q: plant.Q,
    T: plant.T,
    'Q A T': plant.A,
    'Q B': plant.B,
  })
  const loop = ownLoop(plant)
  const reduced = loop && { ...loop, Cs: loop.Cs.sliceRows(n), Ds: loop.Ds.sliceRows(n) }
  if (reduced) {
    const { As, Bs, X, Y, Cs, Ds } = reduced
    const values = { X, Y, A_s: As, B_s: Bs, C_s: Cs, D_s: Ds }
    recorder?.note('Solve the constraints for $x_2 = X x_1 + Y v$, and put that into the other equations.', values)
  } else recorder?.note('The block $A_{22}$ is singular, so the index is not 1.', { '\\det': determinant })
  const judge = ([special]: readonly [System]): Finding<NamedEntry> => {
    const blocks = permutedPlant(special)
    const own = ownLoop(blocks)
    if (!own) return { when: Condition.undecided('this test needs a regular pencil of index 1 or less') }
    return { ...loopSigns(blocks, own, false), yes: 'the reduced matrices have the signs of a positive system' }
  }
  return {
    determinant,
    dynamic: range(plant.order).map((j) => range(n).findIndex((i) => !plant.T.get(i, j).isZero()) + 1),
    ...(reduced ?? { As: null, Bs: null, X: null, Y: null, Cs: null, Ds: null }),
    regular: regularity(system),
    positive: decide([system], judge),
    stable: stability(system),
  }
}

export interface MetzlerStability extends Verdict {
  /** det(sI - A). */
  readonly polynomial: Scalar
  /** The leading principal minors of -A. */
  readonly minors: Scalar[]
  /** Null for a singular matrix. */
  readonly d: Matrix | null
}

/**
 * A Metzler matrix is Hurwitz exactly when det(sI - A) has positive coefficients, or -A has positive leading minors, or
 * d = -A^-1 [1; ...; 1] is positive (A. Berman and R. J. Plemmons, Nonnegative matrices in the mathematical sciences, 1979).
 */
export function metzlerStability(A: Matrix, recorder?: Recorder): MetzlerStability {
  requireSquare(A, 'a test of stability')
  const { when, entry: witness } = signTest(A, '>=', offDiagonal)
  if (witness) fail('argument', `${entryText('A', witness)}, so A is not Metzler and these tests do not apply`)
  assumeCondition(when)
  const polynomial = toScalar(characteristicPolynomial(A), 's')
  const minors = leadingMinors(A.negate())
  const d = withoutAssumptions(() => decayVector(A, ZERO)) ?? null
  recorder?.note('A Metzler matrix is stable exactly when all numbers in any one of these are positive.', {
    '\\det(s I - A)': polynomial,
    '\\text{leading minors of } -A': minors,
    ...(d && { 'd = -A^{-1} \\mathbf{1}': d }),
  })
  const verdict = classVerdict(A.negate(), 'mMatrix')
  return { ...verdict, reason: `for -A, ${verdict.reason}`, polynomial, minors, d }
}
