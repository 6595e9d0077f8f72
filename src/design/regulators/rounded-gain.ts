/** How many digits of an optimal gain to keep, and the poles of the loop that results. */
import { decimal } from '../../algebra/decimal'
import type { Scalar } from '../../algebra/scalar'
import type { Univariate } from '../../algebra/univariate'
import { finitePolynomial } from '../../analysis/characteristic'
import { finiteEigenvalues, floatingEigenvalues } from '../../analysis/poles'
import { admissibility } from '../../analysis/stability'
import { attempt } from '../../core/errors'
import { Matrix } from '../../linalg/matrix'
import type { FloatEigenvalue } from '../../numeric/eigenvalues'
import { approximateSpectrum } from '../../spectrum/eigenvalues'
import { binaryExponent, roundedMatrix } from '../../spectrum/rounding'
import { closedLoop } from '../../systems/closed-loop'
import type { System } from '../../systems/system'

/** Entries this many digits below the largest still get all their own digits. */
export const SPAN = 20

const POLE_DIGITS = 12

interface Rounding {
  readonly K: Matrix
  readonly loop: System
  readonly kept: number
}

/** The shortest rounding whose loop is stable and, where that can be had, has the polynomial of the optimal loop. */
export function stabilizingRounding(
  system: System,
  optimal: Matrix,
  least: number,
  most: number,
): Rounding | undefined {
  const roundTo = (kept: number): Rounding => {
    const K = roundedMatrix(optimal, kept, Math.max(kept, least + SPAN))
    return { K, loop: closedLoop(system, { K }), kept }
  }
  const finest = roundTo(most).loop
  const meant = finest.E.integers && finest.A.integers && attempt(['undefined'], () => finitePolynomial(finest))
  let first: Rounding | undefined
  for (let kept = least; kept <= most; kept += SPAN / 2) {
    const rounding = roundTo(kept)
    if (!admissibility(rounding.loop).holds) continue
    if (!meant || agree(finitePolynomial(rounding.loop), meant, Math.min(30, 3 * least - 6))) return rounding
    first ??= rounding
  }
  return first
}

/** Whether two monic polynomials agree to so many bits, once the largest root is scaled to about 1. */
function agree(p: Univariate, q: Univariate, bits: number): boolean {
  const size = (c: Scalar): number => binaryExponent(Matrix.vector([c]))
  const lower = q.slice(0, -1)
  const scale = Math.max(...lower.map((c, k) => size(c) / (lower.length - k)))
  return p.length === q.length && lower.every((c, k) => size(c.subtract(p[k])) <= scale * (lower.length - k) - bits)
}

/** Poles that doubles do not give to 1e-9 are taken from the exact polynomial. */
export function nearPoles(loop: System): Scalar[] {
  const isAccurate = ({ re, im, error }: FloatEigenvalue): boolean => error <= 1e-9 * Math.hypot(re, im)
  const estimates = attempt(['limit', 'undefined', 'undecided'], () => floatingEigenvalues(loop))
  if (estimates && (!loop.A.integers || estimates.every(isAccurate))) return approximateSpectrum(estimates)
  return finiteEigenvalues(loop, 'exact').map((pole) => (pole.kind === 'rational' ? pole : decimal(pole, POLE_DIGITS)))
}
