import { checkpoint } from '../core/time-budget'
import { difference, modulus, product, quotient, type Complex } from './complex'
import { entryOf, rowTimesVector, scaleVector, setEntry, zeroVector, type ComplexVector } from './complex-vector'
import { entryOfT, startsPair, type Reduction } from './reduction'

/** The point z / weight, which stands for the matrix weight * S - z * T. */
export interface Point extends Complex {
  weight: number
}

/** A solution is scaled down when an entry passes this. */
const LARGE = 1e50

/** The Schur form transposed about its antidiagonal. Its right vectors are the left ones of the form, backwards. */
export function flipped({ size, S, T }: Reduction): Reduction {
  const flip = (data: Float64Array): Float64Array => {
    const result = new Float64Array(data.length)
    const last = data.length - 1
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) result[last - j * size - i] = data[i * size + j]
    return result
  }
  return { size, S: flip(S), T: T && flip(T), Qt: undefined, Zt: undefined }
}

/** A right eigenvector of a Schur form for the eigenvalue of its block at row k. It ends with that block. */
export function schurEigenvector(form: Reduction, k: number, value: Complex): ComplexVector {
  const point = { re: value.re, im: value.im, weight: 1 }
  const x = zeroVector(k + (startsPair(form, k) ? 2 : 1))
  if (startsPair(form, k)) {
    const [a, b, c, d] = pairAt(form, point, k)
    const [left, right] = magnitude(a) + magnitude(b) > magnitude(c) + magnitude(d) ? [a, b] : [c, d]
    const scale = magnitude(left) + magnitude(right)
    setEntry(x, k, { re: right.re / scale, im: right.im / scale })
    setEntry(x, k + 1, { re: -left.re / scale, im: -left.im / scale })
  } else x.re[k] = 1
  backSubstitute(form, point, x, k)
  return x
}

/**
 * Solves the first `rows` equations of (weight * S - z * T) x = factor * b in place: x holds b in those places and its
 * known entries after them. Returns the factor, which is below 1 only to prevent overflow. A vanishing pivot is raised
 * to the size of a rounding error.
 */
export function backSubstitute(form: Reduction, point: Point, x: ComplexVector, rows: number): number {
  checkpoint()
  const floor = Number.EPSILON * (point.weight + modulus(point))
  let factor = 1
  for (let i = rows - 1; i >= 0; i--) {
    const rest = remainder(form, point, x, i, i + 1)
    if (startsPair(form, i - 1)) {
      i--
      const [upper, lower] = solvePair(pairAt(form, point, i), [remainder(form, point, x, i, i + 2), rest], floor)
      setEntry(x, i, upper)
      setEntry(x, i + 1, lower)
    } else setEntry(x, i, quotient(rest, atLeast(entryAt(form, point, i, i), floor)))
    const size = magnitude(entryOf(x, i)) + (startsPair(form, i) ? magnitude(entryOf(x, i + 1)) : 0)
    if (size > LARGE) {
      scaleVector(x, 1 / size)
      factor /= size
    }
  }
  return factor
}

/** Entry i of x, less row i of the shifted matrix times x from column `start` on. */
function remainder({ size, S, T }: Reduction, point: Point, x: ComplexVector, i: number, start: number): Complex {
  const bySRow = rowTimesVector(S, i * size, x, start, x.re.length)
  const rest = { re: x.re[i] - point.weight * bySRow.re, im: x.im[i] - point.weight * bySRow.im }
  if (!T) return rest
  const byTRow = product(point, rowTimesVector(T, i * size, x, start, x.re.length))
  return { re: rest.re + byTRow.re, im: rest.im + byTRow.im }
}

function entryAt(form: Reduction, { re, im, weight }: Point, i: number, j: number): Complex {
  const t = entryOfT(form, i, j)
  return { re: weight * form.S[i * form.size + j] - re * t, im: -im * t }
}

function pairAt(form: Reduction, point: Point, k: number): Complex[] {
  return [0, 1, 2, 3].map((place) => entryAt(form, point, k + (place >> 1), k + (place & 1)))
}

/** Solves a 2x2 system, given row by row, with complete pivoting. */
function solvePair(matrix: Complex[], sides: Complex[], floor: number): Complex[] {
  let best = 0
  for (let place = 1; place < 4; place++) if (magnitude(matrix[place]) > magnitude(matrix[best])) best = place
  const [pivot, beside, row] = [atLeast(matrix[best], floor), matrix[best ^ 1], best >> 1]
  const ratio = quotient(matrix[best ^ 2], pivot)
  const lastPivot = atLeast(difference(matrix[best ^ 3], product(ratio, beside)), floor)
  const other = quotient(difference(sides[1 - row], product(ratio, sides[row])), lastPivot)
  const own = quotient(difference(sides[row], product(beside, other)), pivot)
  return best & 1 ? [other, own] : [own, other]
}

function atLeast(pivot: Complex, floor: number): Complex {
  return magnitude(pivot) < floor ? { re: floor, im: 0 } : pivot
}

function magnitude({ re, im }: Complex): number {
  return Math.abs(re) + Math.abs(im)
}
