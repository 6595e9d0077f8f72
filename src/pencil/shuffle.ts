import { range } from '../core/arrays'
import { certify } from '../core/errors'
import type { Recorder } from '../core/steps'
import { stack, sumOfMatrices } from '../linalg/blocks'
import { inverse } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { splitRows } from '../linalg/subspaces'
import { compressionOperations, Tableau } from '../linalg/tableau'
import { refuseSingularPencil, requireSquarePencil } from './pencil'

/** The equation E x(k+1) = sum of lag(j) x(k-j) + B u(k), or E x' = lag(0) x + B u. */
export interface ImplicitEquation {
  readonly E: Matrix
  readonly B: Matrix
  lag(j: number): Matrix
  /** Whether lags beyond 0 occur, and what a shuffle does to a row. */
  readonly kind: 'derivative' | 'shift' | 'shift with memory'
}

/** state * x + sum of input[j] * u^(j) = 0. It holds at the start, and without memory at every time. */
export interface Constraints {
  /** The coefficient of x. */
  readonly state: Matrix
  /** The coefficients of u and of its derivatives or forward shifts. */
  readonly input: Matrix[]
}

/** x(k+1) = sum of lag(j) x(k-j) + sum of B[j] u(k+j). Together with the constraints it is equivalent to the equation. */
export interface ExplicitEquation {
  readonly index: number
  lag(j: number): Matrix
  readonly B: Matrix[]
  readonly constraints: Constraints
}

/**
 * The shuffle algorithm (D. G. Luenberger, Time-invariant descriptor systems, 1978): cancel the dependent rows of the
 * leading matrix, differentiate or advance those rows, and repeat until the leading matrix is invertible.
 *
 * The state of the algorithm is the multiplier L(z) = sum of L_j z^j that has been applied so far. Every coefficient of
 * the current equation follows from it, so the whole memory of a fractional equation is carried through each shuffle.
 */
export function shuffle(equation: ImplicitEquation, recorder?: Recorder): ExplicitEquation {
  const { index, constraints, multiplier, leading, tableau } = shuffleRows(equation, recorder)
  const n = leading.rows
  if (recorder) tableau!.reduce(range(n), recorder)
  const normalizer = inverse(leading)
  const L = multiplier.map((term) => normalizer.multiply(term))
  for (const power of range(L.length)) {
    const expected = power === 0 ? Matrix.identity(n) : Matrix.zeros(n)
    certify(leadingAfter(equation, L.slice(power)).equals(expected), 'L(z) turns the leading term into z I')
  }
  recorder?.note(
    `The first block is the identity after ${index} shuffle${index === 1 ? '' : 's'}, so the index is ${index}.`,
  )
  return { index, lag: (j) => lagAfter(equation, L, j), B: L.map((term) => term.multiply(equation.B)), constraints }
}

export interface ShuffledRows {
  readonly index: number
  readonly constraints: Constraints
  readonly multiplier: Matrix[]
  /** Invertible. */
  readonly leading: Matrix
  readonly tableau?: Tableau
}

/** The shuffles alone, which give the index and the constraints; the leading matrix is not yet inverted. */
export function shuffleRows(equation: ImplicitEquation, recorder?: Recorder): ShuffledRows {
  const { E, B } = equation
  requireSquarePencil({ E, A: E })
  const n = E.rows
  let multiplier = [Matrix.identity(n)]
  let leading = E
  const constrained: Matrix[][] = []
  let tableau =
    recorder && showEquation(equation, multiplier, `Write the equation as the array ${arrayName(equation)}.`, recorder)

  for (let split = splitRows(leading); split.dependent.length > 0; split = splitRows(leading)) {
    const { independent, relations } = split
    const low = multiplier.map((term) => relations.multiply(term))
    constrained.push(low)
    // Each shuffled row raises the degree of the determinant by one, so a regular pencil has room for n at most.
    if (constrained.reduce((count, rows) => count + rows[0].rows, 0) > n) refuseSingularPencil()
    if (recorder)
      tableau!.apply(compressionOperations(split), 'Cancel the dependent rows of the first block.', recorder)

    const [above, below] = [multiplier.map((term) => term.selectRows(independent)), low]
    multiplier = range(low.length + 1).map((j) =>
      stack(above[j] ?? Matrix.zeros(independent.length, n), below[j - 1] ?? Matrix.zeros(relations.rows, n)),
    )
    leading = stack(leading.selectRows(independent), lagAfter(equation, low, 0).negate())
    tableau = recorder && showEquation(equation, multiplier, shuffleSentence(equation, independent.length, n), recorder)
  }

  const index = constrained.length
  const state = stack(Matrix.zeros(0, n), ...constrained.map((low) => lagAfter(equation, low, 0)))
  const input = range(index).map((j) =>
    stack(...constrained.map((low) => low[j] ?? Matrix.zeros(low[0].rows, n))).multiply(B),
  )
  return { index, constraints: { state, input }, multiplier, leading, tableau }
}

/** The coefficient of x(k - lag) on the right side, after the multiplier. */
function lagAfter(equation: ImplicitEquation, multiplier: readonly Matrix[], lag: number): Matrix {
  const terms = multiplier.map((term, j) => term.multiply(equation.lag(lag + j)))
  return sumOfMatrices(terms, multiplier[0].rows, equation.E.columns)
}

/** The coefficient of x(k + 1) on the left side, after the multiplier. */
function leadingAfter(equation: ImplicitEquation, [first, ...rest]: readonly Matrix[]): Matrix {
  const own = first.multiply(equation.E)
  return rest.length === 0 ? own : own.subtract(lagAfter(equation, rest, 0))
}

function showEquation(equation: ImplicitEquation, multiplier: Matrix[], text: string, recorder: Recorder): Tableau {
  const lags = range(equation.kind === 'shift with memory' ? 2 : 1).map((lag) => lagAfter(equation, multiplier, lag))
  const inputs = multiplier.map((term) => term.multiply(equation.B))
  const tableau = Tableau.of(leadingAfter(equation, multiplier), ...lags, ...inputs)
  recorder.note(text, { '': tableau })
  return tableau
}

function arrayName({ kind, B }: ImplicitEquation): string {
  const input = B.columns > 0 ? ' \\mid B' : ''
  if (kind !== 'shift with memory') return `$[E \\mid A${input}]$`
  return `$[E \\mid A + \\alpha E \\mid c_1 E${input}]$, where $c_1 = \\alpha (1 - \\alpha)/2$ and later lags go along unseen`
}

function shuffleSentence({ kind, B }: ImplicitEquation, kept: number, n: number): string {
  const rows = n - kept === 1 ? `row ${n}` : `rows ${kept + 1} to ${n}`
  const action = kind === 'derivative' ? `differentiate ${rows}` : `advance ${rows} by one step`
  const input = kind === 'derivative' ? 'the next derivative of the input' : 'the next input'
  const operations = range(kept, n).map((row) => `$L[${row + 1} \\times ${kind === 'derivative' ? 's' : 'z'}]$`)
  return `Shuffle: keep what is left as a constraint, and ${action} (${operations.join(', ')})${B.columns > 0 ? `; the new last block multiplies ${input}` : ''}.`
}
