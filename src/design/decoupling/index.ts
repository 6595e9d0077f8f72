import { realRootsOfPolynomial } from '../../algebra/algebraic'
import { assumeNonzero, withoutAssumptions } from '../../algebra/assumptions'
import { Condition } from '../../algebra/conditions'
import { rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { decide, type Finding, type Verdict } from '../../algebra/verdict'
import { stabilizability } from '../../analysis/stability'
import { distinctBy } from '../../core/arrays'
import { attempt, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { pencilDeterminant } from '../../linalg/determinant'
import { rank } from '../../linalg/echelon'
import type { Matrix } from '../../linalg/matrix'
import { notAllZero, rankAtLeast } from '../../linalg/rank-condition'
import { leftKernel } from '../../linalg/subspaces'
import { refuseSingularPencil } from '../../pencil/pencil'
import type { System } from '../../systems/system'
import { rationalTransfer, systemPencil } from '../../systems/transfer'
import { decoupleDiagonally } from './diagonal'
import {
  type Decoupling,
  type DecouplingMethod,
  type DecouplingRequest,
  requireDecouplingPlant,
  withPositiveStep,
} from './request'
import { derivativeStandIn, stateStandIn } from './stand-in'
import { decoupleSteadily, steadyMatrix } from './steady'

export function decouple(
  system: System,
  method: DecouplingMethod,
  request: DecouplingRequest,
  recorder?: Recorder,
): Decoupling {
  requireDecouplingPlant(system)
  return withPositiveStep(request.step, () =>
    method === 'steady'
      ? decoupleSteadily(system, request, recorder)
      : decoupleDiagonally(system, method, request, recorder),
  )
}

export interface DecouplingIndices {
  /** For each output, the least d with C_i A^d B nonzero. */
  indices: number[]
  /** The rows C_i A^d B. */
  Bstar: Matrix
}

/** The least d_i with C_i A^d_i B nonzero, and those rows; with a step, of the bilinear transform. */
export function decouplingIndices(system: System, step?: Scalar, recorder?: Recorder): DecouplingIndices {
  requireDecouplingPlant(system)
  const { indices, Bstar } =
    withPositiveStep(step, () => (step ? derivativeStandIn(system, step, recorder) : stateStandIn(system, recorder))) ??
    fail('argument', 'an improper transfer matrix has indices only for a step')
  recorder?.note('Row $i$ of $B^*$ is the first nonzero one among $C_i B, C_i A B, \\ldots$.', {
    d: indices,
    'B^*': Bstar,
  })
  return { indices, Bstar }
}

export interface Decouplability extends Verdict<Matrix | Scalar> {
  /** For "pd", the steps h at which 2/h is a pole or a zero; null where they depend on symbols or are not isolated. */
  readonly exceptionalSteps: Scalar[] | null
}

/** Whether `decouple` can succeed on a square system; for "pd", with some step. */
export function decouplability(system: System, method: DecouplingMethod, recorder?: Recorder): Decouplability {
  requireDecouplingPlant(system)
  if (system.B.columns !== system.C.rows)
    fail('shape', `this test needs as many inputs as outputs, but there are ${system.B.columns} and ${system.C.rows}`)
  const judge = { pd: judgeDerivative, static: judgeStatic, steady: judgeSteady }[method]
  const verdict = decide([system], ([special], steps) => judge(special, steps), recorder)
  return { ...verdict, exceptionalSteps: method === 'pd' ? exceptionalSteps(system) : null }
}

type DecouplingFinding = Finding<Matrix | Scalar>

function zeroDeterminant(system: System): Univariate {
  const { E, A } = systemPencil(system)
  return pencilDeterminant(E, A)
}

function judgeDerivative(system: System, recorder?: Recorder): DecouplingFinding {
  assumeNonzero(pencilDeterminant(system.E, system.A).at(-1) ?? refuseSingularPencil())
  const zeros = zeroDeterminant(system)
  recorder?.note('Some step works unless the determinant of the system pencil vanishes identically.', {
    '\\det [s E - A, -B; C, D]': U.toScalar(zeros, system.variable),
  })
  return {
    when: notAllZero(zeros),
    yes: 'the transfer matrix is nonsingular',
    no: 'the transfer matrix is singular',
    witness: zeros.length === 0 ? withoutAssumptions(() => leftKernel(rationalTransfer(system))) : undefined,
  }
}

function judgeStatic(system: System, recorder?: Recorder): DecouplingFinding {
  const Bstar = stateStandIn(system, recorder)?.Bstar
  recorder?.note('The matrix $B^*$ of the first nonzero rows $C_i A^j B$ must be nonsingular.', {
    'B^*': Bstar ?? null,
  })
  if (Bstar && rank(Bstar) === Bstar.rows) return { when: true, yes: 'Bstar is nonsingular' }
  if (Bstar && rank(system.E) === system.E.rows)
    return { when: false, no: 'Bstar is singular', witness: withoutAssumptions(() => leftKernel(Bstar)) }
  const necessary = judgeDerivative(system)
  return necessary.witness
    ? necessary
    : { when: Condition.undecided('with a singular E only feedbacks of the dynamic part are examined') }
}

function judgeSteady(system: System, recorder?: Recorder): DecouplingFinding {
  const matrix = steadyMatrix(system)
  recorder?.note(`The system must be stabilizable, and this matrix nonsingular.`, { '': matrix })
  const holdsOutputs = rankAtLeast(matrix, matrix.rows)
  if (holdsOutputs.truth() === false)
    return {
      when: false,
      no: 'the system has a zero at the steady point',
      witness: withoutAssumptions(() => leftKernel(matrix)),
    }
  const { when, reason, witness } = stabilizability(system, undefined, recorder)
  return {
    when: holdsOutputs.and(when ?? Condition.undecided(reason)),
    yes: 'the system is stabilizable, with no zero at the steady point',
    no: `the system is not stabilizable: ${reason}`,
    witness: witness?.polynomial ?? undefined,
  }
}

function exceptionalSteps(system: System): Scalar[] | null {
  const product = U.multiply(pencilDeterminant(system.E, system.A), zeroDeterminant(system))
  if (product.length === 0 || product.some((c) => c.symbols().length > 0)) return null
  const roots = attempt(['unsupported', 'limit'], () => realRootsOfPolynomial(product))
  const positive = roots?.filter((root) => root.sign() === 1)
  return positive
    ? distinctBy(positive, String)
        .map((root) => rational(2).divide(root))
        .reverse()
    : null
}
