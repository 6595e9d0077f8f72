/** Norms of systems with irrational or approximate entries, from a rational system near them. */
import { certify, fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import type { Recorder } from '../../core/steps'
import { Approximate } from '../../algebra/approximate'
import { decimal } from '../../algebra/decimal'
import { Ball } from '../../algebra/intervals/ball'
import { Box } from '../../algebra/intervals/box'
import type { Scalar } from '../../algebra/scalar'
import { fromBlocks } from '../../linalg/blocks'
import { solveLyapunov } from '../../linalg/lyapunov-equation'
import { Matrix } from '../../linalg/matrix'
import { rationalized, toBits } from '../../spectrum/rounding'
import type { System } from '../../systems/system'
import { stability } from '../stability'

export function bitsForDigits(digits: number): number {
  enforceLimit('decimals', digits)
  return Math.ceil(digits * Math.log2(10)) + 12
}

/** An enclosure as a value that shows so many digits, or as many as it supports. */
export function shownTo(ball: Ball, digits: number): Approximate {
  return decimal(Approximate.of(new Box(ball)), digits)
}

export function hasRationalEntries({ A, B, C, D }: System): boolean {
  return [A, B, C, D].every((M) => M.integers)
}

export function requireNumbers({ A, B, C, D }: System, what: string): void {
  const names = fromBlocks([
    [A, B],
    [C, D],
  ]).symbols()
  if (names.length > 0) fail('undecided', `${what} depends on ${names.join(', ')}; give values with subs`)
}

/** Room for the amplification of rounding errors by slow modes. */
const GUARD_BITS = 48

/**
 * Encloses a norm that the H∞ norm dominates, for a stable system with E = I. Entries that are not rational are rounded, and
 * the result is widened by a bound on the H∞ norm of the difference.
 */
export function encloseThroughRationals(
  system: System,
  bits: number,
  enclose: (rational: System) => Ball,
  recorder?: Recorder,
): Ball {
  if (hasRationalEntries(system)) return enclose(system)
  const precision = bits + GUARD_BITS
  const [A, B, C, D] = [system.A, system.B, system.C, system.D].map((M) =>
    M.integers ? M : toBits(rationalized(M, precision), precision),
  )
  const near = system.with({ A, B, C, D })
  if (!stability(near).holds) fail('undecided', 'a pole is too near the edge of stability for the norm to be enclosed')
  recorder?.note(`Round the entries to ${precision} bits, and add a bound on the effect of that to the error.`)
  return enclose(near).widen(distanceBound(system, near, 2 * precision))
}

/** The resolvent is at most 2 trace X on the boundary, where X solves Lyapunov's or Stein's equation with the weight I. */
function distanceBound(system: System, near: System, precision: number): Ball {
  const ball = (x: Scalar): Ball => x.enclose(precision).re.withPrecision(precision)
  const size = (M: Matrix): Ball => M.entries.reduce((sum, x) => sum.add(ball(x).abs()), Ball.integer(0, precision))
  const [dA, dB, dC, dD] = (['A', 'B', 'C', 'D'] as const).map((name) => size(system[name].subtract(near[name])))
  const n = near.A.rows
  const resolvent = ball(solveLyapunov(near.A, Matrix.identity(n), near.time).trace()).timesPowerOfTwo(1)
  certify(n === 0 || resolvent.sign() === 1, 'the Gramian of a stable system is positive')
  const room = Ball.integer(1, precision).subtract(resolvent.multiply(dA))
  if (room.sign() !== 1) fail('undecided', 'the entries are too uncertain for the norm to be enclosed')
  const [b, c] = [size(system.B).add(dB), size(system.C).add(dC)]
  const throughState = dC.multiply(b).add(c.multiply(dB)).add(c.multiply(b).multiply(resolvent).multiply(dA))
  return dD.add(throughState.multiply(resolvent).divide(room))
}
