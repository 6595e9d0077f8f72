import { IMAGINARY_UNIT } from '../algebra/algebraic'
import { assumeNonzero, withoutAssumptions } from '../algebra/assumptions'
import { exp } from '../algebra/functions'
import { ONE } from '../algebra/rational'
import { isPolynomialQuotient, RationalFunction, symbol } from '../algebra/rational-function'
import type { Scalar } from '../algebra/scalar'
import { toScalar } from '../algebra/univariate'
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { blockDiagonal, fromBlocks, sumOfMatrices } from '../linalg/blocks'
import { cramersRule } from '../linalg/cramer'
import { determinant, pencilDeterminant } from '../linalg/determinant'
import { suitsModularKernels } from '../linalg/dispatch'
import { solve } from '../linalg/echelon'
import { enclosed } from '../linalg/enclosures'
import { Matrix } from '../linalg/matrix'
import { type Pencil, refuseSingularPencil, requireSquarePencil } from '../pencil/pencil'
import type { DelaySystem } from './delay-system'
import { FractionalOperator } from './fractional-operator'
import { augment, hasMemory } from './memory'
import { memoryReach } from './recurrence'
import { System } from './system'

/** The pencil [sE - A, -B; C, D] of H. H. Rosenbrock, State-Space and Multivariable Theory, 1970. */
export function systemPencil({ E, A, B, C, D }: Pick<System, 'E' | 'A' | 'B' | 'C' | 'D'>): Pencil {
  return {
    E: blockDiagonal(E, Matrix.zeros(D.rows, D.columns)),
    A: fromBlocks([
      [A, B],
      [C.negate(), D.negate()],
    ]),
  }
}

/** C M^-1 B + D for a polynomial matrix M. The result holds wherever det M is not the zero polynomial. */
export function transferThrough(M: Matrix, B: Matrix, C: Matrix, D: Matrix, recorder?: Recorder): Matrix {
  const rule = recorder || !C.entries.every(isPolynomialQuotient) ? undefined : cramersRule(M, B)
  const denominator = rule ? RationalFunction.of(rule.determinant).divide(rule.scale()) : determinant(M)
  if (denominator.isZero()) refuseSingularPencil()
  assumeNonzero(denominator)
  if (rule) {
    // Only the states that C reads are needed, and only their sums are brought to lowest terms.
    const read = range(C.columns).filter((j) => C.selectColumns([j]).zeroTest() !== true)
    const numerators = Matrix.build(read.length, B.columns, (i, j) => RationalFunction.of(rule.numerator(read[i], j)))
    return C.selectColumns(read).multiply(numerators).scale(RationalFunction.of(1n, rule.determinant)).add(D)
  }
  const X = withoutAssumptions(() => solve(M, B))
  recorder?.note('Transform the equation to $M X = B$ and solve it.', { M, '\\det M': denominator, X })
  recorder?.note('The transfer matrix is $C X + D$.')
  return C.multiply(X).add(D)
}

/** C (v E - A)^-1 B + D in the system's variable v, whatever operator that stands for. */
export function rationalTransfer(system: System, recorder?: Recorder): Matrix {
  const { E, A, B, C, D, variable } = system
  requireSquarePencil(system)
  if (recorder || !suitsModularKernels(A) || ![E, B, C, D].every((matrix) => matrix.integers)) {
    return transferThrough(E.scale(symbol(variable)).subtract(A), B, C, D, recorder)
  }
  // By Cramer's rule each entry is a quotient of two determinants of pencils, which the modular kernels take.
  const volume = (pencil: Pencil): Scalar => toScalar(pencilDeterminant(pencil.E, pencil.A), variable)
  const denominator = volume(system)
  if (denominator.isZero()) refuseSingularPencil()
  return D.map((_, i, j) =>
    volume(systemPencil({ E, A, B: B.selectColumns([j]), C: C.selectRows([i]), D: D.select([i], [j]) })).divide(
      denominator,
    ),
  )
}

/** The transfer matrix. A Caputo derivative puts s^alpha for s, and a difference with full memory z (1 - 1/z)^alpha for z. */
export function transferMatrix(model: System | DelaySystem, recorder?: Recorder): Matrix {
  const { G, operator } = transferInOperator(model, recorder)
  return operator ? G.map((entry) => operator.into(entry)) : G
}

/** The transfer matrix as a rational function, in which a symbol may stand for a fractional operator. */
function transferInOperator(
  model: System | DelaySystem,
  recorder?: Recorder,
): { G: Matrix; operator?: FractionalOperator } {
  const { alpha } = model
  if (!alpha || (model.time === 'discrete' && memoryReach(model) < Infinity))
    return { G: rationalTransfer(model instanceof System && !hasMemory(model) ? model : augment(model), recorder) }
  if (model instanceof System) {
    const variable = model.time === 'continuous' ? 's' : 'z'
    return { G: rationalTransfer(model, recorder), operator: new FractionalOperator(variable, variable, alpha) }
  }
  const [s, z] = [symbol('s'), symbol('z')]
  const delayed = (terms: readonly Matrix[]): Matrix =>
    sumOfMatrices(
      terms.map((term, j) => term.scale(z.power(-j))),
      terms[0].rows,
      terms[0].columns,
    )
  const M = Matrix.identity(model.A[0].rows).scale(s).subtract(delayed(model.A))
  return {
    G: transferThrough(M, delayed(model.B), delayed(model.C), model.D, recorder),
    operator: new FractionalOperator('s', 'z', alpha),
  }
}

/** The transfer matrix at s = i w, or at z = exp(i w sampleTime), for each real frequency w. */
export function frequencyResponses(
  model: System | DelaySystem,
  frequencies: readonly Scalar[],
  recorder?: Recorder,
): Matrix[] {
  const step = (model instanceof System && model.sampleTime) || ONE
  const points = frequencies.map((w) => {
    if (w.isReal() === false) fail('argument', `a frequency must be real, and ${w.toString()} is not`)
    const point = w.multiply(IMAGINARY_UNIT)
    return model.time === 'continuous' ? point : exp(point.multiply(step))
  })
  // Approximate entries do not mix with s or z.
  if (model instanceof System && !model.alpha && model.entries.some(({ kind }) => kind === 'approximate')) {
    const { E, A, B, C, D } = model
    return points.map((point) => transferThrough(enclosed(E.scale(point)).subtract(A), B, C, D, recorder))
  }
  const { G, operator } = transferInOperator(model, recorder)
  recorder?.note(
    `Put ${model.time === 'continuous' ? '$s = i w$' : '$z = e^{i w h}$, for the sample time $h$,'} into it.`,
    { G: transferMatrix(model) },
  )
  return points.map((point) => {
    const own = new Map([[model.time === 'continuous' ? 's' : 'z', point]])
    const values = operator?.valuesWith(own) ?? own
    for (const entry of G.entries) assumeNonzero(entry.asQuotient()[1].substitute(values))
    return G.substitute(values)
  })
}
