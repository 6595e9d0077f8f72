/**
 * Eigenstructure assignment for descriptor systems (C. Kazantzidou, R. Schmid and L. Ntogramatzidis, Nonovershooting state
 * feedback and dynamic output feedback tracking controllers for descriptor systems, 2017).
 */
import { range } from '../../core/arrays'
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { imaginaryPart, realPart, rootsOfPolynomial } from '../../algebra/algebraic'
import { collectAssumptions, inheritAssumptions, withoutAssumptions } from '../../algebra/assumptions'
import type { Scalar } from '../../algebra/scalar'
import { isComplexSymbol, symbolsOf } from '../../algebra/symbols'
import * as U from '../../algebra/univariate'
import { beside, fromBlocks, kroneckerProduct, stack } from '../../linalg/blocks'
import { rank, solve, trySolve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { kernel, primitiveColumns } from '../../linalg/subspaces'
import { checkGain, closedLoop } from '../../systems/closed-loop'
import type { System } from '../../systems/system'
import { impulseRemovingGain, trialMatrices } from '../dynamic-part'
import type { Obstacle } from '../placement/feedback-kind'
import { blockedByImpulses } from '../placement/place'
import {
  blockedByFixedModes,
  certifyPoles,
  requirePlaceable,
  requirePoleCount,
  targetPolynomial,
} from '../placement/target'
import type { StateFeedback } from '../state-feedback'

/** All [V; W] with A V + B W = E V J and with the asked values of some rows: `particular` plus any mixture of `free`. */
export interface ModeSpace {
  readonly particular: Matrix
  readonly free: readonly Matrix[]
}

/** The solutions for one real block J, with rows * [V; W] = values; undefined if there are none. */
export function modeSpace({ E, A, B }: System, J: Matrix, rows: Matrix, values: Matrix): ModeSpace | undefined {
  const [size, unknowns] = [J.rows, A.columns + B.columns]
  const constant = stack(beside(A, B), rows)
  const leading = stack(beside(E, Matrix.zeros(A.rows, B.columns)), Matrix.zeros(rows.rows, unknowns))
  const equations = kroneckerProduct(constant, Matrix.identity(size)).subtract(kroneckerProduct(leading, J.transpose()))
  const solution = trySolve(equations, Matrix.vector(stack(Matrix.zeros(A.rows, size), values).entries))
  if (!solution) return undefined
  const free = primitiveColumns(kernel(equations)).transpose().toArray()
  return {
    particular: Matrix.of(unknowns, size, solution.entries),
    free: free.map((entries) => Matrix.of(unknowns, size, entries)),
  }
}

const MIXTURES = 12

/** One member of each space, side by side, with E V of full column rank: first the plainest, then repeatable mixtures. */
export function independentModes(E: Matrix, spaces: readonly ModeSpace[], inputs: number): Matrix | undefined {
  const isIndependent = (modes: Matrix): boolean => rank(E.multiply(modes.sliceRows(0, E.columns))) === modes.columns
  const none = Matrix.zeros(E.columns + inputs, 0)
  let plain: Matrix | undefined = none
  for (const { particular, free } of spaces) {
    const before: Matrix | undefined = plain
    plain =
      before &&
      [particular, ...free.map((direction) => particular.add(direction))]
        .map((member) => beside(before, member))
        .find(isIndependent)
  }
  if (plain || spaces.every(({ free }) => free.length === 0)) return plain
  const next = trialMatrices()
  for (const trial of range(MIXTURES)) {
    const mixed = spaces.map(({ particular, free }) =>
      next(1, free.length, 3 * trial).entries.reduce(
        (member, weight, k) => member.add(free[k].scale(weight)),
        particular,
      ),
    )
    if (isIndependent(beside(none, ...mixed))) return beside(none, ...mixed)
  }
  return undefined
}

/** K [V, ker E] = [-W, K0 ker E]: the modes fix K on V, and on ker E it removes the impulses as K0 does. */
export function gainOfModes({ E }: System, modes: Matrix, first: Matrix, recorder?: Recorder): Matrix {
  const [V, W, N] = [modes.sliceRows(0, E.columns), modes.sliceRows(E.columns), kernel(E)]
  const K = solve(beside(V, N).transpose(), beside(W.negate(), first.multiply(N)).transpose()).transpose()
  recorder?.note('Collect solutions of $A V + B W = E V J$ for which $E V$ has full rank.', { V, W })
  if (N.columns === 0) recorder?.note('Then $K = -W V^{-1}$.', { K })
  else
    recorder?.note('Solve $K V = -W$, and on $\\ker E$ follow a gain $K_0$ that removes the impulses.', {
      K_0: first,
      K,
    })
  certify(K.multiply(V).add(W).isZero(), 'K V = -W')
  return K
}

/** The given first gain, which must remove the impulses, or one that does; undefined if there is none. */
export function firstGain(system: System, given?: Matrix): Matrix | undefined {
  const { E, A, B } = system
  if (!given) return withoutAssumptions(() => impulseRemovingGain(system))
  const closed = A.subtract(B.multiply(checkGain('K0', given, B.columns, A.columns)))
  return rank(beside(E, closed.multiply(kernel(E)))) === A.rows
    ? given
    : fail('argument', 'K0 does not leave the loop free of impulses')
}

export interface EigenstructureRequest {
  /** One column for each pole. */
  readonly vectors?: Matrix
  /** The output C v + D w of each mode; a zero column hides it. */
  readonly directions?: Matrix
  readonly K0?: Matrix
}

export type Eigenstructure = Design<
  StateFeedback & {
    /** The eigenvectors as columns; a complex pair gives its real and imaginary parts. */
    readonly V: Matrix
    /** The input directions, with K V = -W. */
    readonly W: Matrix
  },
  Obstacle
>

/** A feedback u = -K x, free of impulses, with (A - B K) v = pole E v for rank E independent v of the kind asked for. */
export function assignEigenstructure(
  system: System,
  given: readonly Scalar[],
  request: EigenstructureRequest,
  recorder?: Recorder,
): Eigenstructure {
  requirePlaceable(system)
  const { E, B } = system
  const target = targetPolynomial(given)
  const isPolynomial = symbolsOf(given).some(isComplexSymbol)
  if (isPolynomial && given.length < U.degree(target) && (request.vectors ?? request.directions))
    fail('argument', 'list the poles one by one, in the order of the columns')
  const poles = isPolynomial ? rootsOfPolynomial(target) : given
  requirePoleCount(
    target,
    withoutAssumptions(() => rank(E)),
  )
  const { rows, values } = askedRows(system, poles.length, request)
  const first = firstGain(system, request.K0)
  if (!first) return blockedByImpulses(system, recorder)!

  const { value: spaces, ...needs } = collectAssumptions(() =>
    realBlocks(poles, values).map((block) => ({ ...block, space: modeSpace(system, block.J, rows, block.values) })),
  )
  const unsolvable = spaces.find(({ space }) => !space)
  const modes = unsolvable
    ? undefined
    : withoutAssumptions(() =>
        independentModes(
          E,
          spaces.map(({ space }) => space!),
          B.columns,
        ),
      )
  if (!modes) {
    inheritAssumptions(needs)
    if (unsolvable)
      return impossible(`no feedback gives the pole ${unsolvable.pole.toString()} a mode of the kind asked for`)
    const blocked = blockedByFixedModes(system, target, recorder)
    if (blocked) return blocked
    const crowded = spaces.find(
      ({ pole, places, space }) =>
        space!.particular.isZero() &&
        spaces.filter((other) => other.pole.equals(pole)).length * places.length > space!.free.length,
    )
    if (crowded && spaces.every(({ pole, space }) => !pole.equals(crowded.pole) || space!.particular.isZero()))
      return impossible(
        `no loop has so many independent eigenvectors of that kind for the pole ${crowded.pole.toString()}`,
      )
    if (spaces.every(({ space }) => space!.free.length === 0))
      return impossible('the modes are determined, and E times them has dependent columns')
    return { status: 'not found', reason: 'no mixture that was tried gave independent modes' }
  }
  const K = withoutAssumptions(() => gainOfModes(system, modes, first, recorder))
  const loop = closedLoop(system, { K })
  certifyPoles(loop, [K], target, recorder)
  const places = spaces.flatMap((block) => block.places)
  const ordered = modes.selectColumns(range(places.length).map((k) => places.indexOf(k)))
  const [V, W] = [ordered.sliceRows(0, E.columns), ordered.sliceRows(E.columns)]
  return {
    status: 'solved',
    reason: 'the closed loop is free of impulses and has the modes asked for',
    K,
    V,
    W,
    closedLoop: loop,
  }
}

function impossible(reason: string): Eigenstructure {
  return { status: 'impossible', reason, fixedModes: null }
}

function askedRows(
  { A, B, C, D }: System,
  count: number,
  { vectors, directions }: EigenstructureRequest,
): { rows: Matrix; values: Matrix } {
  const unknowns = A.columns + B.columns
  const asked = [
    { rows: Matrix.zeros(0, unknowns), values: Matrix.zeros(0, count) },
    ...(vectors
      ? [{ rows: Matrix.identity(A.columns, unknowns), values: checkGain('vectors', vectors, A.columns, count) }]
      : []),
    ...(directions ? [{ rows: beside(C, D), values: checkGain('directions', directions, C.rows, count) }] : []),
  ]
  return { rows: stack(...asked.map(({ rows }) => rows)), values: stack(...asked.map(({ values }) => values)) }
}

/** A real pole as it is, and a conjugate pair as the real and imaginary parts of its first member. */
function realBlocks(
  poles: readonly Scalar[],
  values: Matrix,
): { pole: Scalar; places: number[]; J: Matrix; values: Matrix }[] {
  const waiting = new Set(range(poles.length))
  return poles.flatMap((pole, k) => {
    if (!waiting.delete(k)) return []
    const column = values.selectColumns([k])
    const mirrored = column.map((entry) => entry.conjugate())
    const [a, b] = [realPart(pole), imaginaryPart(pole)].map((part) => Matrix.vector([part]))
    if (b.isZero())
      return mirrored.equals(column)
        ? [{ pole, places: [k], J: a, values: column }]
        : fail('argument', `column ${k + 1} belongs to a real pole, so it must be real`)
    const partner = [...waiting].find(
      (j) => poles[j].equals(pole.conjugate()) && values.selectColumns([j]).equals(mirrored),
    )
    if (partner === undefined)
      return fail(
        'argument',
        `column ${k + 1} needs its conjugate at the conjugate pole, or the gain would not be real`,
      )
    waiting.delete(partner)
    const J = fromBlocks([
      [a, b],
      [b.negate(), a],
    ])
    return [{ pole, places: [k, partner], J, values: beside(column.map(realPart), column.map(imaginaryPart)) }]
  })
}
