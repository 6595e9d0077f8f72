import { complement, range } from '../../core/arrays'
import type { Recorder } from '../../core/steps'
import { beside, stack } from '../../linalg/blocks'
import { echelon, solve, tryInverse } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { kernelOfEchelon, splitRows } from '../../linalg/subspaces'
import { type Constraints, shuffleRows } from '../../pencil/shuffle'
import type { System } from '../system'
import type { Dynamics } from './dynamics'

/**
 * For any regular pencil. The shuffles (D. G. Luenberger, Time-invariant descriptor systems, 1978) bring out all
 * constraints; the unknowns that these leave free are the state, once it is cleared of the input's derivatives.
 */
export function byRepeatedShuffle({ E, A, B }: System, recorder?: Recorder): Dynamics {
  const { index, constraints } = shuffleRows({ E, B, lag: lagsOf(A), kind: 'derivative' }, recorder)
  const { V, S, X } = solveConstraints(constraints, E, B.columns)
  recorder?.note(
    `The index is ${index}. Solve the constraints $K x + \\sum_j L_j u^{(j)} = 0$ for $x = V z + \\sum_j X_j u^{(j)}$, where $z = S x$.`,
    { K: constraints.state, ...numbered('L', constraints.input), S, V, ...numbered('X', X) },
  )

  const none = Matrix.zeros(B.rows, B.columns)
  const forcing = range(X.length + 1).map((j) =>
    A.multiply(X[j] ?? none).add(j === 0 ? B : E.multiply(X[j - 1]).negate()),
  )
  const rates = solve(E.multiply(V), beside(A.multiply(V), ...forcing))
  const F = rates.sliceColumns(0, V.columns)
  const G = forcing.map((_, j) => rates.sliceColumns(V.columns + j * B.columns, V.columns + (j + 1) * B.columns))
  recorder?.note('Put this into the equation, which gives $\\dot{z} = F z + \\sum_j G_j u^{(j)}$.', {
    F,
    ...numbered('G', withoutTrailingZeros(G)),
  })

  for (let j = G.length - 1; j > 0; j--) {
    if (G[j].isZero()) continue
    G[j - 1] = G[j - 1].add(F.multiply(G[j]))
    X[j - 1] = X[j - 1].add(V.multiply(G[j]))
    recorder?.note(`Take $z - G_{${j}} u^{(${j - 1})}$ as the state, which removes $u^{(${j})}$ from its equation.`, {
      [`G_{${j - 1}}`]: G[j - 1],
      [`X_{${j - 1}}`]: X[j - 1],
    })
  }
  return { F, G: G[0], V, X: withoutTrailingZeros(X), S }
}

function lagsOf(A: Matrix): (lag: number) => Matrix {
  const none = Matrix.zeros(A.rows, A.columns)
  return (lag) => (lag === 0 ? A : none)
}

/** The free unknowns are the earliest ones that have a derivative, such as inductor currents and capacitor voltages. */
function solveConstraints(
  { state, input }: Constraints,
  E: Matrix,
  inputs: number,
): { V: Matrix; S: Matrix; X: Matrix[] } {
  const n = E.columns
  const algebraic = range(n).filter((j) => E.selectColumns([j]).zeroTest() === true)
  const order = [...algebraic, ...complement(algebraic, n).reverse()]
  const terms = input.length > 0 ? input : [Matrix.zeros(0, inputs)]
  const { reduced, pivots } = echelon(beside(state.selectColumns(order), ...terms))
  const free = complement(pivots, n).map((place) => order[place])
  const ascending = range(free.length).sort((i, j) => free[i] - free[j])
  const places = range(n).sort((i, j) => order[i] - order[j])
  const solutions = kernelOfEchelon({ reduced, pivots }).selectRows(places)
  return {
    V: solutions.selectColumns(ascending),
    S: Matrix.identity(n).selectRows(ascending.map((k) => free[k])),
    X: terms.map((_, j) => solutions.sliceColumns(free.length + j * inputs, free.length + (j + 1) * inputs)),
  }
}

/** One shuffle, with the state z = E_1 x of the independent rows of E. Undefined unless the index is at most 1. */
export function bySingleShuffle({ E, A, B }: System, recorder?: Recorder): Dynamics | undefined {
  const { independent, relations } = splitRows(E)
  const [E1, A1, B1] = [E, A, B].map((matrix) => matrix.selectRows(independent))
  const [A2, B2] = [A, B].map((matrix) => relations.multiply(matrix))
  recorder?.note('Cancel the dependent rows of $E$; they leave $0 = A_2 x + B_2 u$.', {
    E_1: E1,
    A_1: A1,
    B_1: B1,
    A_2: A2,
    B_2: B2,
  })
  const inverse = tryInverse(stack(E1, A2))
  if (!inverse) {
    recorder?.note('The matrix $[E_1; A_2]$ is singular.')
    return undefined
  }
  recorder?.note('With $z = E_1 x$ we have $x = Q z - R B_2 u$.', { '[Q \\; R] = [E_1; A_2]^{-1}': inverse })
  const V = inverse.sliceColumns(0, E1.rows)
  const X = inverse.sliceColumns(E1.rows).multiply(B2).negate()
  return { F: A1.multiply(V), G: B1.add(A1.multiply(X)), V, X: [X], S: E1 }
}

function withoutTrailingZeros(terms: readonly Matrix[]): Matrix[] {
  return terms.slice(0, Math.max(1, terms.findLastIndex((term) => !term.isZero()) + 1))
}

/** The terms under the names X_0, X_1, ..., for a derivation. */
export function numbered(name: string, terms: readonly Matrix[]): Record<string, Matrix> {
  return Object.fromEntries(terms.map((term, j) => [`${name}_{${j}}`, term]))
}
