import { range } from '../../core/arrays'
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { assumeDefined, withoutAssumptions } from '../../algebra/assumptions'
import type { Scalar } from '../../algebra/scalar'
import { toScalar } from '../../algebra/univariate'
import { stack } from '../../linalg/blocks'
import { inverse } from '../../linalg/echelon'
import { applyOperations, type Operation, operationText } from '../../linalg/elementary'
import { Matrix } from '../../linalg/matrix'
import { pivotOperations, Tableau } from '../../linalg/tableau'
import { normalized } from '../../systems/sampled-loop'
import type { System } from '../../systems/system'
import { ControlChains } from './control-chains'

export interface CompanionForm {
  /** The old state is T times the new one. */
  readonly T: Matrix
  /** The lengths of the chains, in input order. */
  readonly invariants: number[]
  /** Whether the invariants of the independent inputs differ by at most 1. */
  readonly regular: boolean
  /** T^-1 A T. */
  readonly A: Matrix
  /** T^-1 B. */
  readonly B: Matrix
  /** The first rows of A and of B, one for each independent input. */
  readonly G0: Matrix
  /** The first rows of B; the others are zero. */
  readonly B0: Matrix
  /** The system in the new state. */
  readonly system: System
  /** The factor of the characteristic polynomial that no feedback moves. */
  readonly fixedModes: Scalar
  /** The similarity operations, in the notation of `elementary`. */
  readonly operations: string
}

/** The system with E = I, for methods that know only pairs (A, B). */
export function explicitSystem(system: System, recorder?: Recorder): System {
  if (system.E.isIdentity()) return system
  const standard =
    normalized(system) ?? fail('argument', 'this needs an invertible E; toStateSpace gives such a system')
  recorder?.note('Multiply the equation by $E^{-1}$.', { A: standard.A, B: standard.B })
  return standard
}

export function noteChains(chains: ControlChains, recorder?: Recorder): void {
  recorder?.note(
    'Scan $b_1, \\ldots, b_m, A b_1, \\ldots$ and keep the independent columns; input $i$ gives $p_i$ of them.',
    {
      W: chains.kept,
      p: chains.invariants,
    },
  )
  if (chains.order === 0) return
  recorder?.note(
    'With $q_i$ dual to the last column of chain $i$, the new coordinates are $q_i A^{p_i - 1}, \\ldots, q_i$.',
    {
      'T^{-1}': stack(chains.coordinates(), chains.unreached),
    },
  )
}

/**
 * The vector companion form T^-1 A T = [G0; J], T^-1 B = [B0; 0]. B0 is unit upper triangular on the independent inputs,
 * and each row of J has a single 1. Uncontrollable states come last (S. M. Karbassi and D. J. Bell's form, as used in
 * H. A. Tehrani, Pole assignment of linear discrete-time periodic systems in specified discs through state feedback).
 */
export function companionForm(given: System, recorder?: Recorder): CompanionForm {
  const system = explicitSystem(given, recorder)
  const chains = new ControlChains(system.A, system.B)
  noteChains(chains, recorder)
  const dual = stack(chains.coordinates(), chains.unreached)
  const T = inverse(dual)
  const [A, B] = [dual.multiply(system.A, T), dual.multiply(system.B)]
  for (const matrix of [T, dual]) if (!matrix.integers) assumeDefined(matrix.entries)

  const { order, lengths } = chains
  const [G0, B0] = [A.sliceRows(0, lengths.length), B.sliceRows(0, lengths.length)]
  const expected = stack(chains.companionMatrix(chains.polynomials(G0)), Matrix.zeros(A.rows - order, order))
  certify(A.sliceColumns(0, order).equals(expected), 'T^-1 A T = [G0; J]')
  certify(B.sliceRows(lengths.length).isZero(), 'T^-1 B = [B0; 0]')

  const rounds = withoutAssumptions(() => similarityOperations(T))
  if (recorder) showOperations(system, rounds, recorder)
  recorder?.note('The array is now $[T^{-1} A T \\mid T^{-1} B]$, with the first rows $[G_0 \\mid B_0]$.', {
    T,
    G_0: G0,
    B_0: B0,
  })
  return {
    T,
    invariants: chains.invariants,
    regular: Math.max(...lengths) - Math.min(...lengths) <= 1,
    A,
    B,
    G0,
    B0,
    system: system.with({ A, B, C: system.C.multiply(T) }),
    fixedModes: toScalar(chains.fixed, system.variable),
    operations: rounds.flatMap((round) => round.map((operation) => operationText(operation))).join(', '),
  }
}

/** For each column of T, the row operations that make it a unit vector, each followed by its inverse on the columns. */
function similarityOperations(T: Matrix): Operation[][] {
  let rest = T
  return range(T.columns).map((k) => {
    const onRows = pivotOperations(rest, k, k, true)
    rest = applyOperations(rest, onRows)
    return onRows.flatMap((operation) => [operation, undoneOnColumns(operation)])
  })
}

function undoneOnColumns(operation: Operation): Operation {
  if (operation.kind === 'swap') return { ...operation, side: 'R' }
  if (operation.kind === 'scale') return { ...operation, side: 'R', factor: operation.factor.reciprocal() }
  return {
    side: 'R',
    kind: 'add',
    target: operation.source,
    source: operation.target,
    factor: operation.factor.negate(),
  }
}

function showOperations({ A, B }: System, rounds: readonly Operation[][], recorder: Recorder): void {
  const start = Tableau.of(A, B).show(
    'Each row operation on $[A \\mid B]$ is followed by its inverse on the columns of $A$.',
    recorder,
  )
  rounds.reduce(
    (tableau, round, k) =>
      tableau.apply(round, `Make column ${k + 1} of $T$ the basis vector $e_{${k + 1}}$.`, recorder),
    start,
  )
}
