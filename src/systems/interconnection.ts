/** Systems joined input to output. */
import type { Recorder } from '../core/steps'
import type { Scalar } from '../algebra/scalar'
import { fail } from '../core/errors'
import { beside, blockDiagonal, fromBlocks, stack } from '../linalg/blocks'
import { pencilDeterminant } from '../linalg/determinant'
import { tryInverse } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { closedLoop } from './closed-loop'
import { System } from './system'
import { systemPencil } from './transfer'

/** A system, or a constant gain. */
export type Block = System | Matrix

function asSystems(first: Block, second: Block): [System, System] {
  const [model, other = model] = [first, second].filter((block) => block instanceof System)
  if (!model) return fail('argument', 'at least one of the two must be a system')
  if (model.time !== other.time) fail('argument', 'a continuous and a discrete system cannot be joined; use discretize')
  if (!model.hasOperatorOf(other))
    fail('argument', 'the two systems must have the same order alpha, memory and sample time')
  const sampleTime = model.sampleTime ?? other.sampleTime
  const asSystem = (block: Block): System =>
    block instanceof System
      ? block.with({ sampleTime })
      : model.with({
          E: Matrix.zeros(0),
          A: Matrix.zeros(0),
          B: Matrix.zeros(0, block.columns),
          C: Matrix.zeros(block.rows, 0),
          D: block,
          sampleTime,
        })
  return [asSystem(first), asSystem(second)]
}

/** The two systems side by side, with the inputs u = links y + inputs v and the outputs `outputs` y. */
function join(
  first: System,
  second: System,
  links: Matrix,
  inputs: Matrix,
  outputs: Matrix,
  recorder?: Recorder,
): System {
  const [E, A, B, C, D] = (['E', 'A', 'B', 'C', 'D'] as const).map((name) => blockDiagonal(first[name], second[name]))
  const both = first.with({ E, A, B, C, D })
  recorder?.note('Put the two systems side by side, with the inputs $u = L y + G v$ and the output $H y$.', {
    L: links,
    G: inputs,
    H: outputs,
  })
  const gap = links.multiply(D).subtract(Matrix.identity(B.columns))
  if (tryInverse(gap)) {
    const loop = closedLoop(both, { Ky: links.negate(), G: inputs })
    return loop.with({ C: outputs.multiply(loop.C), D: outputs.multiply(loop.D) })
  }
  // An algebraic loop that cannot be solved for u keeps u among the variables.
  const implicit = first.with({
    E: blockDiagonal(E, Matrix.zeros(B.columns)),
    A: fromBlocks([
      [A, B],
      [links.multiply(C), gap],
    ]),
    B: stack(Matrix.zeros(A.rows, inputs.columns), inputs),
    C: outputs.multiply(beside(C, D)),
    D: undefined,
  })
  return isSingular(implicit)
    ? fail('undefined', 'the loop does not determine its signals: its pencil is singular')
    : implicit
}

function isSingular({ E, A }: System): boolean {
  return !A.isSquare() || pencilDeterminant(E, A).length === 0
}

function requireFit(from: System, to: System, names: string): void {
  if (from.C.rows !== to.B.columns) fail('shape', `${names}: ${from.C.rows} outputs cannot feed ${to.B.columns} inputs`)
}

/** The output of the first feeds the second, so the transfer matrix is G2 G1. */
export function inSeries(blocks: readonly [Block, Block], recorder?: Recorder): System {
  const [first, second] = asSystems(...blocks)
  requireFit(first, second, 'from the first system to the second')
  const [m, q, p] = [first.B.columns, first.C.rows, second.C.rows]
  const links = stack(Matrix.zeros(m, q + p), Matrix.identity(q, q + p))
  return join(first, second, links, Matrix.identity(m + q, m), beside(Matrix.zeros(p, q), Matrix.identity(p)), recorder)
}

/** One input feeds both and the outputs add up: G1 + G2. */
export function inParallel(blocks: readonly [Block, Block], recorder?: Recorder): System {
  const [first, second] = asSystems(...blocks)
  if (!first.D.hasShapeOf(second.D))
    fail(
      'shape',
      `the transfer matrices are ${first.D.shapeText()} and ${second.D.shapeText()}, so they cannot be added`,
    )
  const [inputs, outputs] = [Matrix.identity(first.B.columns), Matrix.identity(first.C.rows)]
  return join(
    first,
    second,
    Matrix.zeros(2 * inputs.rows, 2 * outputs.rows),
    stack(inputs, inputs),
    beside(outputs, outputs),
    recorder,
  )
}

/** u = v + sign * (the second system applied to y), so the transfer matrix is (I - sign G1 G2)^-1 G1. */
export function inFeedback(forward: Block, back: Block, sign: Scalar, recorder?: Recorder): System {
  const [first, second] = asSystems(forward, back)
  requireFit(first, second, 'from the first system to the second')
  requireFit(second, first, 'from the second system to the first')
  const [m, p] = [first.B.columns, first.C.rows]
  const links = fromBlocks([
    [Matrix.zeros(m, p), Matrix.identity(m).scale(sign)],
    [Matrix.identity(p), Matrix.zeros(p, m)],
  ])
  return join(first, second, links, Matrix.identity(m + p, m), Matrix.identity(p, p + m), recorder)
}

/** The system from y to u. It has the same state if D is invertible, and otherwise the state [x; u]. */
export function inverseSystem(system: System, recorder?: Recorder): System {
  const { A, B, C, D } = system
  if (!D.isSquare())
    fail('shape', `an inverse needs as many outputs as inputs, but there are ${D.rows} and ${D.columns}`)
  const direct = tryInverse(D)
  recorder?.note(
    direct
      ? 'Solve the output equation for $u$.'
      : '$D$ is singular, so $u$ joins the variables and the output equation the others.',
  )
  const inverse = direct
    ? system.with({
        A: A.subtract(B.multiply(direct, C)),
        B: B.multiply(direct),
        C: direct.multiply(C).negate(),
        D: direct,
      })
    : system.with({
        ...systemPencil(system),
        B: stack(Matrix.zeros(A.rows, D.rows), Matrix.identity(D.rows)),
        C: beside(Matrix.zeros(D.rows, A.columns), Matrix.identity(D.rows)),
        D: undefined,
      })
  return isSingular(inverse)
    ? fail('undefined', 'the transfer matrix is singular, so the system has no inverse')
    : inverse
}
