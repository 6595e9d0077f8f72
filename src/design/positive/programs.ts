/** The linear programmes of positive stabilization. Gains are those of u = -gain [x1; x2] + v. */
import { range } from '../../core/arrays'
import { ONE, sum, ZERO } from '../../algebra/rational'
import { beside, stack } from '../../linalg/blocks'
import { solve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { onesVector } from '../../linalg/matrix-classes'
import { MatrixProgram, type Named } from '../../optimize/matrix-program'
import { type Lacking, nonsingularPoint, nonsingularWeights } from '../../optimize/nonsingular-point'
import { type Blocks, type Pattern, type ReducedLoop, signedPart } from './plant'

/** The free motion x2 = X x1, u = -U x1, and a vector d > 0 along which x1 decays. */
export interface Motion {
  readonly d: Matrix
  readonly X: Matrix
  readonly U: Matrix
}

/**
 * A positive and stable free motion with the zeros of U where the pattern has them, or the Farkas weights that exclude
 * one. In d, X D and U D with D = diag(d) all conditions are linear (M. Ait Rami and F. Tadeo, Controller synthesis for
 * positive linear systems with bounded controls, 2007). The least sum of d is taken, and then the smallest U D.
 */
export function positiveMotion({ order, A, B, C, D, rule }: Blocks, allowed: Pattern): Motion | { farkas: Named } {
  const ones = onesVector(order)
  const solution = new MatrixProgram(
    {
      d: { rows: order, columns: 1, lower: ONE },
      X: { rows: A.rows - order, columns: order, lower: ZERO },
      U: { rows: B.columns, columns: order, allowed, split: true },
    },
    ({ d, X, U }, magnitudes) => {
      const diagonal = Matrix.diagonal(d.entries)
      const states = stack(diagonal, X)
      const rates = A.multiply(states).subtract(B.multiply(U))
      const dynamic = rates.sliceRows(0, order)
      return {
        costs: [sum(d.entries), sum([...magnitudes.U.entries, ...X.entries])],
        zero: { constraint: rates.sliceRows(order) },
        nonnegative: {
          signs: signedPart(dynamic, diagonal, rule),
          decay: d.scale(rule.bound).subtract(dynamic.multiply(ones)).subtract(ones),
          signals: C.multiply(states).subtract(D.multiply(U)),
        },
      }
    },
  ).solve()
  if (!solution.feasible) return { farkas: solution.weights }
  const { d, X, U } = solution.values
  const unscale = Matrix.diagonal(d.entries.map((entry) => entry.reciprocal()))
  return { d, X: X.multiply(unscale), U: U.multiply(unscale) }
}

/** A gain on x2 alone, within the pattern, that makes A22 - B2 K2 nonsingular. */
export function indexOneGain({ order, A, B }: Blocks, allowed: Pattern): Matrix | Lacking {
  const [m, n] = [B.columns, A.rows]
  const units = range(m).flatMap((i) =>
    range(order, n)
      .filter((j) => allowed(i, j))
      .map((j) => Matrix.build(m, n, (row, column) => (row === i && column === j ? ONE : ZERO))),
  )
  const corner = (M: Matrix): Matrix => M.select(range(order, n), range(order, n))
  const weights = nonsingularWeights(
    corner(A),
    units.map((unit) => corner(B.multiply(unit)).negate()),
  )
  if (typeof weights === 'string') return weights
  return units.reduce((gain, unit, k) => gain.add(unit.scale(weights[k])), Matrix.zeros(m, n))
}

/**
 * Every other loop of index at most 1 is a given one under v = -Z [x1; X x1] + S w with S = I - Z2 Y nonsingular, where w
 * is the new input and Z = [Z1 Z2]. Its reduced matrices are affine in Z, and its gain is larger by S^-1 Z.
 */
export function changedLoop({ As, Bs, X, Y, Cs, Ds }: ReducedLoop, Z: Matrix): ReducedLoop & { S: Matrix } {
  const feedback = Z.multiply(stack(Matrix.identity(As.rows), X))
  const S = Matrix.identity(Z.rows).subtract(Z.sliceColumns(As.rows).multiply(Y))
  const fed = (M: Matrix, N: Matrix): Matrix => M.subtract(N.multiply(feedback))
  return { As: fed(As, Bs), X: fed(X, Y), Cs: fed(Cs, Ds), Bs: Bs.multiply(S), Y: Y.multiply(S), Ds: Ds.multiply(S), S }
}

export function inputSigns({ Bs, Y, Ds }: ReducedLoop): Named {
  return { Bs, Y, feedthrough: Ds }
}

/**
 * The change of the gain on x2 after which Bs, Y and Ds are nonnegative. The pattern must be a choice of inputs times a
 * choice of variables, since only then S^-1 Z has the zeros of Z.
 */
export function inputPathChange(loop: ReducedLoop, allowed: Pattern): Matrix | Lacking | { farkas: Named } {
  const [order, m] = [loop.As.rows, loop.Bs.columns]
  const program = new MatrixProgram(
    { Z: { rows: m, columns: loop.Y.rows, allowed: (i, j) => allowed(i, order + j), split: true } },
    ({ Z }, magnitudes) => ({ costs: [sum(magnitudes.Z.entries)], nonnegative: inputSigns(changed(Z)) }),
  )
  function changed(Z2: Matrix): ReturnType<typeof changedLoop> {
    return changedLoop(loop, beside(Matrix.zeros(m, order), Z2))
  }
  const solution = program.solve()
  if (!solution.feasible) return { farkas: solution.weights }
  const values = nonsingularPoint(program, solution.point, ({ Z }) => changed(Z).S)
  return typeof values === 'string' ? values : beside(Matrix.zeros(m, order), solve(changed(values.Z).S, values.Z))
}
