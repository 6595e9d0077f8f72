import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { standardizePair } from './diagonal-blocks'
import { euclideanNorm, floatSubmatrix } from './float-matrix'
import type { Reduction } from './reduction'
import { clearingSecond, rotateColumns, rotatePairs, rotateRows, type Rotation } from './rotations'

/** A swap may discard this many rounding errors of the whole matrix. */
const TOLERANCE = 20

/** Two neighbouring diagonal blocks: the first starts at row `start` and has p rows, the second has q. */
interface Neighbours {
  start: number
  p: number
  q: number
}

/** The noise levels of S and of T. */
export type Noise = readonly [number, number]

/**
 * Exchanges two neighbouring diagonal blocks of a Schur form. With S11 R - L S22 = S12 and T11 R - L T22 = T12, the
 * columns of [-R; I] and [-L; I] span the right and left subspaces of the second block; for one matrix L = R.
 * Bai and Demmel, On swapping diagonal blocks in real Schur form, 1993; Kagstrom, A direct method for reordering
 * eigenvalues in the generalized real Schur form of a regular matrix pair, 1993.
 */
export function swapBlocks(form: Reduction, blocks: Neighbours, noise: Noise): void {
  const { size: n, S, T } = form
  const { start, p, q } = blocks
  const end = start + p + q
  const infinitePlaces = [
    ...(p === 1 && T?.[start * (n + 1)] === 0 ? [end - 1] : []),
    ...(q === 1 && T?.[(end - 1) * (n + 1)] === 0 ? [start] : []),
  ]
  const solution = solveByCompletePivoting(sylvesterEquations(form, blocks))
  const [R, L] = [solution.slice(0, p * q), solution.slice(-p * q)]
  for (const [k, rotation] of aligningRotations(R, blocks)) rotateColumns(form, start + k, rotation, end, end)
  for (const [k, rotation] of aligningRotations(L, blocks)) rotateRows(form, start + k, rotation, start, start)
  for (const i of range(start + q, end)) {
    for (const j of range(start, start + q)) {
      discard(S, i * n + j, noise[0])
      if (T) discard(T, i * n + j, noise[1])
    }
  }
  for (const k of infinitePlaces) if (T && Math.abs(T[k * (n + 1)]) <= TOLERANCE * noise[1]) T[k * (n + 1)] = 0
  if (q === 2) standardizePair(form, start, noise[1])
  if (p === 2) standardizePair(form, start + q, noise[1])
}

function discard(data: Float64Array, at: number, noise: number): void {
  if (!(Math.abs(data[at]) <= TOLERANCE * noise)) {
    fail('undecided', 'a selected eigenvalue is too close to another to be separated from it in floating point')
  }
  data[at] = 0
}

/** The equations for the entries of R and then of L, row by row, each followed by its right-hand side. */
function sylvesterEquations({ size, S, T }: Reduction, { start, p, q }: Neighbours): number[][] {
  const places = range(start, start + p + q)
  const [offsetL, unknowns] = T ? [p * q, 2 * p * q] : [0, p * q]
  return (T ? [S, T] : [S]).flatMap((data) => {
    const window = floatSubmatrix({ rows: size, columns: size, data }, places, places).data
    const scale = euclideanNorm(window) || 1
    const entry = (i: number, j: number): number => window[i * (p + q) + j] / scale
    return range(p * q).map((index) => {
      const [i, j] = [Math.floor(index / q), index % q]
      const equation = new Array<number>(unknowns).fill(0)
      for (let k = 0; k < p; k++) equation[k * q + j] += entry(i, k)
      for (let k = 0; k < q; k++) equation[offsetL + i * q + k] -= entry(p + k, p + j)
      return [...equation, entry(i, p + j)]
    })
  })
}

/** Solves a small system with entries up to about 1. A vanishing pivot is raised to the size of a rounding error. */
function solveByCompletePivoting(equations: number[][]): number[] {
  const count = equations.length
  const pivots: { equation: number[]; column: number }[] = []
  while (equations.length > 0) {
    let [row, column, largest] = [0, 0, -1]
    for (let j = 0; j < count; j++) {
      if (pivots.some((pivot) => pivot.column === j)) continue
      for (let i = 0; i < equations.length; i++) {
        if (Math.abs(equations[i][j]) > largest) [row, column, largest] = [i, j, Math.abs(equations[i][j])]
      }
    }
    const [equation] = equations.splice(row, 1)
    if (largest < Number.EPSILON) equation[column] = Number.EPSILON
    for (const other of equations) {
      const factor = other[column] / equation[column]
      for (let j = 0; j <= count; j++) other[j] = j === column ? 0 : other[j] - factor * equation[j]
    }
    pivots.push({ equation, column })
  }
  const solution = new Array<number>(count).fill(0)
  for (const { equation, column } of pivots.reverse()) {
    solution[column] = solution.reduce((rest, x, j) => rest - equation[j] * x, equation[count]) / equation[column]
  }
  return solution
}

/** Rotations of neighbouring rows, each with its upper row, that make [-X; I] upper triangular. */
function aligningRotations(X: number[], { p, q }: Neighbours): [number, Rotation][] {
  const basis = new Float64Array((p + q) * q)
  basis.set(X.map((x) => -x))
  for (let j = 0; j < q; j++) basis[(p + j) * q + j] = 1
  const rotations: [number, Rotation][] = []
  for (let j = 0; j < q; j++) {
    for (let k = p + j - 1; k >= j; k--) {
      const rotation = clearingSecond(basis[k * q + j], basis[(k + 1) * q + j])
      rotatePairs(basis, k * q, q, 1, q, rotation)
      rotations.push([k, rotation])
    }
  }
  return rotations
}
