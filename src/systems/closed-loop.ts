import type { Recorder } from '../core/steps'
import { fail } from '../core/errors'
import { beside, fromBlocks, stack } from '../linalg/blocks'
import { solveNonsingular, tryInverse } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { augment } from './memory'
import type { System } from './system'

/** u = -K x - Kd Dx - Ky y - Kf y(k+1) + G v, where D is the system's own derivative, shift or difference. */
export interface Gains {
  readonly K?: Matrix
  readonly Kd?: Matrix
  readonly Ky?: Matrix
  readonly Kf?: Matrix
  readonly G?: Matrix
}

export function checkGain(name: string, gain: Matrix, rows: number, columns: number): Matrix {
  if (gain.rows === rows && gain.columns === columns) return gain
  return fail('shape', `${name} is ${gain.shapeText()}, but this system needs it ${rows} by ${columns}`)
}

/** The system from v to y under the feedback. */
export function closedLoop(system: System, gains: Gains, recorder?: Recorder): System {
  const { E, A, B, C, D } = system
  const [m, n, p] = [B.columns, A.columns, C.rows]
  const gain = (name: keyof Gains, columns: number): Matrix =>
    checkGain(name, gains[name] ?? Matrix.zeros(m, columns), m, columns)
  const Ky = gain('Ky', p)
  const loop =
    tryInverse(Matrix.identity(m).add(Ky.multiply(D))) ??
    fail('undefined', 'I + Ky*D is singular, so the loop does not determine the input')
  const K = loop.multiply(gain('K', n).add(Ky.multiply(C)))
  const Kd = loop.multiply(gain('Kd', n))
  const G = gains.G ? loop.multiply(gain('G', gains.G.columns)) : loop
  recorder?.note('Solve the law for $u = -K x - K_d D x + G v$, and put that into the equations.', { K, K_d: Kd, G })
  const closed = system.with({
    E: E.add(B.multiply(Kd)),
    A: A.subtract(B.multiply(K)),
    B: B.multiply(G),
    C: C.subtract(D.multiply(K)),
    D: D.multiply(G),
  })
  if (gains.Kf) return withForwardFeedback(closed, system, gain('Kf', p))
  return D.multiply(Kd).isZero() ? closed : withDerivativeInOutput(closed, D, Kd)
}

/** Adds the term -feedthrough * Kd Dx to the output: through the state equation if that gives Dx, else as new variables. */
function withDerivativeInOutput(closed: System, feedthrough: Matrix, Kd: Matrix): System {
  const { E, A, B, C, D } = closed
  const [m, n] = [Kd.rows, A.columns]
  const rate = E.isSquare() ? solveNonsingular(E, beside(A, B)) : undefined
  if (rate) {
    const term = feedthrough.multiply(Kd, rate)
    return closed.with({ C: C.subtract(term.sliceColumns(0, n)), D: D.subtract(term.sliceColumns(n)) })
  }
  return closed.with({
    E: beside(stack(E, Kd), Matrix.zeros(A.rows + m, m)),
    A: fromBlocks([
      [A, Matrix.zeros(A.rows, m)],
      [Matrix.zeros(m, n), Matrix.identity(m)],
    ]),
    B: stack(B, Matrix.zeros(m, B.columns)),
    C: beside(C, feedthrough.negate()),
  })
}

function withForwardFeedback(closed: System, plant: System, Kf: Matrix): System {
  if (plant.time !== 'discrete') fail('argument', 'Kf feeds back y(k+1), so it needs a discrete system')
  if (!plant.D.isZero()) fail('unsupported', 'Kf needs D = 0, since y(k+1) would otherwise depend on the next input')
  const [loop, { B, C }] = [augment(closed), augment(plant)]
  return loop.with({ E: loop.E.add(B.multiply(Kf, C)) })
}
