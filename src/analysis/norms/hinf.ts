import type { Recorder } from '../../core/steps'
import { decimal } from '../../algebra/decimal'
import { squareRoot } from '../../algebra/functions'
import type { Ball } from '../../algebra/intervals/ball'
import { ballOf } from '../../algebra/intervals/bounds'
import { isProvedNonnegative, magnitude } from '../../algebra/order'
import { rational } from '../../algebra/rational'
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
 * it has an unstable pole or is improper in continuous time. Exact where `exactPeak` or `evidentPeak` finds it.
 */
export function hinfNorm(system: System, digits?: number, recorder?: Recorder): Scalar | number {
  const bits = bitsForDigits(digits ?? DEFAULT_DIGITS)
  const { standard } = stablePart(system, recorder)
  if (!standard) return Infinity
  const norm = normOfStable(withFewerInputs(standard), bits, digits ?? DEFAULT_DIGITS, recorder)
  return digits === undefined || norm.symbols().length > 0 ? norm : decimal(norm, digits)
}

function normOfStable(system: System, bits: number, digits: number, recorder?: Recorder): Scalar {
  const evident = evidentPeak(system, recorder)
  if (evident) return evident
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

/**
 * The norm where the place of the peak is known beforehand, for symbols too: frequency 0 if the impulse response is evidently
 * not negative, and one of the two ends for order 1, where no level is crossed twice.
 */
function evidentPeak({ E, A, B, C, D, time }: System, recorder?: Recorder): Scalar | undefined {
  const kinds = [A, B, C, D].flatMap((M) => M.entries.map((entry) => entry.kind))
  if (!kinds.every((kind) => kind === 'rational' || kind === 'rationalFunction')) return undefined
  const at = (point: number): Matrix => D.add(C.multiply(solve(E.scale(rational(point)).subtract(A), B)))
  const size = (G: Matrix): Scalar => (G.entries.length === 1 ? magnitude(G.get(0, 0)) : matrixNorm(G, 2))
  const isDiscrete = time === 'discrete'
  const coupling = A.entries.filter((_, k) => isDiscrete || k % (A.rows + 1) !== 0)
  const isPositive = [...coupling, ...B.entries, ...C.entries, ...D.entries].every(isProvedNonnegative)
  if (!isPositive && A.rows > (kinds.includes('rationalFunction') ? 1 : 0)) return undefined
  const [name, steady] = isDiscrete ? ['G(1)', at(1)] : ['G(0)', at(0)]
  if (isPositive || A.rows === 0) {
    recorder?.note(`The gain of a static or a positive system is largest at $${name}$.`, { [name]: steady })
    return isPositive && steady.entries.length === 1 ? steady.get(0, 0) : size(steady)
  }
  const [farName, far] = isDiscrete ? ['G(-1)', at(-1)] : ['G(\\infty)', D]
  recorder?.note('With one state the gain is largest at an end of the frequency axis.', {
    [name]: steady,
    [farName]: far,
  })
  const [first, second] = [size(steady), size(far)]
  if (far.isZero()) return first
  return first
    .add(second)
    .add(magnitude(first.subtract(second)))
    .divide(rational(2))
}
