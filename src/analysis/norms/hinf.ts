import type { Recorder } from '../../core/steps'
import { decimal } from '../../algebra/decimal'
import { squareRoot } from '../../algebra/functions'
import type { Ball } from '../../algebra/intervals/ball'
import { ballOf } from '../../algebra/intervals/bounds'
import { isProvedNonnegative } from '../../algebra/order'
import { RationalFunction } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { solve } from '../../linalg/echelon'
import type { Matrix } from '../../linalg/matrix'
import { matrixNorm } from '../../spectrum/norm'
import type { System } from '../../systems/system'
import { gainPolynomial, withFewerInputs } from './gain-polynomial'
import { enclosePeak, exactPeak } from './peak-gain'
import { bitsForDigits, encloseThroughRationals, hasRationalEntries, requireNumbers, shownTo } from './rational-model'
import { stablePart } from './stable-part'

const DEFAULT_DIGITS = 15

/**
 * The supremum of the largest singular value of the transfer function on the imaginary axis or the unit circle; Infinity if
 * it has an unstable pole or is improper in continuous time. Exact where `exactPeak` finds it and for positive systems.
 */
export function hinfNorm(system: System, digits?: number, recorder?: Recorder): Scalar | number {
  const bits = bitsForDigits(digits ?? DEFAULT_DIGITS)
  const { standard } = stablePart(system, recorder)
  if (!standard) return Infinity
  const norm = normOfStable(withFewerInputs(standard), bits, digits ?? DEFAULT_DIGITS, recorder)
  return digits === undefined || norm.symbols().length > 0 ? norm : decimal(norm, digits)
}

function normOfStable(system: System, bits: number, digits: number, recorder?: Recorder): Scalar {
  const steady = peakOfPositive(system)
  if (steady) {
    const name = system.time === 'discrete' ? 'G(1)' : 'G(0)'
    recorder?.note(`The gain of a static or a positive system is largest at $${name}$.`, { [name]: steady })
    return matrixNorm(steady, 2)
  }
  requireNumbers(system, 'the frequency of the peak')
  if (!hasRationalEntries(system)) {
    const enclose = (near: System): Ball => ballOf(enclosePeak(gainPolynomial(near), bits), 2 * bits).sqrt()
    return shownTo(encloseThroughRationals(system, bits, enclose, recorder), digits)
  }
  const gains = gainPolynomial(system)
  recorder?.note(
    `Expand $\\det(h I - G^* G)$ in $x = ${system.time === 'discrete' ? '\\tan^2(\\omega/2)' : '\\omega^2'}$. ` +
      'The roots $h$ of its numerator are the squared singular values.',
    { '\\Phi(h, x)': RationalFunction.of(gains) },
  )
  const bounds = enclosePeak(gains, Math.max(bits, bitsForDigits(DEFAULT_DIGITS)), recorder)
  const exact = exactPeak(gains, bounds, recorder)
  return exact ? squareRoot(exact) : shownTo(ballOf(bounds, 2 * bits + 64).sqrt(), digits)
}

/** The steady-state gain, if there is no state or if the impulse response is evidently not negative. */
function peakOfPositive({ E, A, B, C, D, time }: System): Matrix | undefined {
  const kinds = [A, B, C, D].flatMap((M) => M.entries.map((entry) => entry.kind))
  if (!kinds.every((kind) => kind === 'rational' || kind === 'rationalFunction')) return undefined
  const coupling = A.entries.filter((_, k) => time === 'discrete' || k % (A.rows + 1) !== 0)
  const isPositive = A.rows === 0 || [...coupling, ...B.entries, ...C.entries, ...D.entries].every(isProvedNonnegative)
  return isPositive ? D.add(C.multiply(solve(time === 'discrete' ? E.subtract(A) : A.negate(), B))) : undefined
}
