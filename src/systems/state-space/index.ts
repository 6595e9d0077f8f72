import { assumeDefined, assumeNonzero, withoutAssumptions } from '../../algebra/assumptions'
import { cheapest } from '../../core/arrays'
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { beside } from '../../linalg/blocks'
import { rank, tryInverse } from '../../linalg/echelon'
import type { Matrix } from '../../linalg/matrix'
import { leftKernel } from '../../linalg/subspaces'
import { requireSquarePencil } from '../../pencil/pencil'
import { pencilIndex } from '../../pencil/wong'
import type { System } from '../system'
import { byDecomposition, byExtendedShuffle, type ExtendedShuffle } from './by-decomposition'
import { byRepeatedShuffle, bySingleShuffle, numbered } from './by-shuffle'
import { certifyDynamics, type Dynamics, inBasis, standardSystem } from './dynamics'

export const CONVERSIONS = ['shuffle', 'extended', 'decomposition', 'single shuffle'] as const

export type Conversion = (typeof CONVERSIONS)[number]

/** x = V z + X[0] u + X[1] u' + ..., where z is the state of `system`, and z = S (x - X[0] u - X[1] u' - ...). */
export interface StateSpaceForm {
  /** The standard system. */
  readonly system: System
  /** From z to x. */
  readonly V: Matrix
  /** From u and its derivatives to x. */
  readonly X: readonly Matrix[]
  /** From x to z, with S V = I. */
  readonly S: Matrix
  /** Where derivatives of the input occur. In the output, `system` lacks the terms C X[j] u^(j) with j > 0. */
  readonly derivatives: 'none' | 'state' | 'output'
  /** Says what `system` leaves out if derivatives of the input occur. */
  readonly warning: string | null
}

/** The model of the extended shuffle before its restriction: x = unreducedV z + X[0] u where constraint * z = 0. */
export interface UnreducedForm extends Pick<ExtendedShuffle, 'Omega' | 'augmented' | 'constraint'> {
  /** The larger standard system. */
  readonly unreduced: System
  /** From its state to x. */
  readonly unreducedV: Matrix
  /** From x to its state. */
  readonly unreducedS: Matrix
}

type Form = StateSpaceForm & Partial<UnreducedForm>

export type StateSpaceDesign = Design<
  Form,
  Form & {
    /** The products state X[j] that are not zero, or rows that cancel state V. */
    readonly witness: Matrix | null
  }
>

/** A standard system of order deg det(sE - A) with the same solutions, and the map back to x. With `state` = Γ, z = Γ x. */
export function toStateSpace(
  system: System,
  method: Conversion,
  state?: Matrix,
  recorder?: Recorder,
): StateSpaceDesign {
  requireSquarePencil(system)
  if (state && state.columns !== system.A.columns)
    fail('shape', `state is ${state.shapeText()}, but it needs ${system.A.columns} columns, one for each entry of x`)
  const converted = withoutAssumptions(() => convert(system, method, recorder))
  if (!converted) return { status: 'not found', reason: whyNotApplicable(system, method) }

  const chosen = state ? withState(converted.dynamics, state, recorder) : converted.dynamics
  const dynamics = 'reason' in chosen ? converted.dynamics : chosen
  certifyDynamics(system, dynamics)
  const { extra } = converted
  if (extra && system.symbols().length > 0) {
    for (const part of [extra.unreduced, extra.unreducedV, extra.unreducedS, extra.Omega]) assumeDefined(part.entries)
  }
  const { V, X, S } = dynamics
  const model = standardSystem(system, dynamics)
  recorder?.note('The model is $\\dot{z} = F z + G u$, $y = H z + L u$, with $x = V z + \\sum_j X_j u^{(j)}$.', {
    F: model.A,
    G: model.B,
    H: model.C,
    L: model.D,
    V,
    ...numbered('X', X),
  })
  recorder?.note('Check: $E V F = A V$, $E V G = A X_0 + B$ and $E X_j = A X_{j+1}$.')

  const improper = X.slice(1)
    .map((term) => system.C.multiply(term))
    .findLast((term) => !term.isZero())
  if (X.length > 1) assumeSomeNonzero(improper ?? X.at(-1)!)
  const derivatives = improper ? 'output' : X.length > 1 ? 'state' : 'none'
  const form = { system: model, V, X, S, derivatives, warning: WARNINGS[derivatives], ...extra } as const
  if ('reason' in chosen) return { status: 'impossible', ...chosen, ...form }
  const reason = `the model has order ${V.columns}${form.warning ? `; warning: ${form.warning}` : ', and x follows from its state and the input'}`
  return { status: 'solved', reason, ...form }
}

const WARNINGS = {
  none: null,
  state: 'the model gives y, but x also needs derivatives of the input',
  output:
    'the transfer matrix is improper, so no standard system has it; `system` is its proper part, to which y adds ' +
    "C*X[2]*u' + C*X[3]*u'' + ...",
} as const

function convert(
  system: System,
  method: Conversion,
  recorder?: Recorder,
): { dynamics: Dynamics; extra?: UnreducedForm } | undefined {
  if (method !== 'extended') {
    const run = { shuffle: byRepeatedShuffle, decomposition: byDecomposition, 'single shuffle': bySingleShuffle }
    const dynamics = run[method](system, recorder)
    return dynamics && { dynamics }
  }
  const extended = byExtendedShuffle(system, recorder)
  if (!extended) return undefined
  const { Omega, augmented, constraint, unreduced, reduced } = extended
  certify(constraint.multiply(beside(unreduced.F, unreduced.G)).isZero(), 'K F = 0 and K G = 0')
  const model = { unreduced: standardSystem(system, unreduced), unreducedV: unreduced.V, unreducedS: unreduced.S }
  return { dynamics: reduced, extra: { ...model, constraint, Omega, augmented } }
}

function whyNotApplicable(system: System, method: Conversion): string {
  const index = pencilIndex(system)
  const most = method === 'extended' ? 2 : 1
  const cause =
    index > most
      ? `an index of at most ${most}, but the index is ${index}`
      : 'an x that is free of derivatives of the input'
  return `method "${method}" needs ${cause}; method "shuffle" converts every regular pencil`
}

/** Γ x is a state exactly when no input enters it directly and Γ V is invertible. */
function withState(
  dynamics: Dynamics,
  state: Matrix,
  recorder?: Recorder,
): Dynamics | { reason: string; witness: Matrix | null } {
  const order = dynamics.F.rows
  const refuse = (cause: string, witness: Matrix | null): { reason: string; witness: Matrix | null } => ({
    reason: `state*x is not a state: ${cause}; the other fields are in the default state`,
    witness,
  })
  if (state.rows !== order) return refuse(`it has ${state.rows} entries, but the order is ${order}`, null)
  const [direct, T] = [state.multiply(beside(...dynamics.X)), state.multiply(dynamics.V)]
  recorder?.note('The chosen $\\Gamma x$ is a state if every $\\Gamma X_j$ is zero and $T$ is invertible.', {
    '\\Gamma [X_0 \\; X_1 \\ldots]': direct,
    'T = \\Gamma V': T,
  })
  if (!direct.isZero()) {
    assumeSomeNonzero(direct)
    return refuse('the input enters it directly, since state*X[j] is not zero', direct)
  }
  const inverse = withoutAssumptions(() => tryInverse(T))
  if (!inverse)
    return refuse(
      'its entries are dependent along the solutions',
      withoutAssumptions(() => leftKernel(T)),
    )
  return { ...inBasis(dynamics, inverse, T), S: state }
}

function assumeSomeNonzero(matrix: Matrix): void {
  if (matrix.integers) return
  const entries = matrix.entries.filter((entry) => entry.zeroTest() === false)
  assumeNonzero(cheapest(entries, (entry) => (entry.symbols().length === 0 ? 0 : entry.complexity()))!)
}

/** The system (left E right, left A right, left B, C right, D) in the variable right^-1 x; both factors are invertible. */
export function restrictedEquivalence(system: System, left: Matrix, right: Matrix): System {
  const { E, A, B, C } = system
  for (const [name, factor, size] of [
    ['left', left, A.rows],
    ['right', right, A.columns],
  ] as const) {
    if (factor.rows !== size || factor.columns !== size)
      fail('shape', `${name} is ${factor.shapeText()}, but it must be ${size} by ${size}`)
    if (rank(factor) < size) fail('argument', `${name} is singular, so the result would not be equivalent`)
    if (!factor.integers) assumeDefined(factor.entries)
  }
  return system.with({
    E: left.multiply(E, right),
    A: left.multiply(A, right),
    B: left.multiply(B),
    C: C.multiply(right),
  })
}
