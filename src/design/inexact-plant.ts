/** Plants of numbers on which exact algebra is impossible or too dear, such as most that come from a zero-order hold. */
import { decimal } from '../algebra/decimal'
import { attempt } from '../core/errors'
import { beside } from '../linalg/blocks'
import { rank } from '../linalg/echelon'
import type { Matrix } from '../linalg/matrix'
import { isRealNumbers } from '../spectrum/eigenvalues'
import { closedFormSize, isApproximate } from '../linalg/enclosures'
import type { System } from '../systems/system'

/** Closed forms of about this written size in all take seconds, and the time then grows steeply. */
const MOST_CLOSED_FORM_SIZE = 120

/** E must be invertible, so that rounding leaves the number of poles as it is. */
export function needsNumerics({ E, A, B }: System): boolean {
  if ((E.integers && A.integers && B.integers) || !A.isSquare()) return false
  const data = beside(E, A, B)
  if (!isRealNumbers(data) || attempt(['undecided'], () => rank(E)) !== E.rows) return false
  return isApproximate(data) || closedFormSize(data.entries) > MOST_CLOSED_FORM_SIZE
}

/** The system with enclosures for the irrational entries of E, A and B. */
export function inDecimals(system: System, digits: number): System {
  const enclosed = (M: Matrix): Matrix => M.map((entry) => (entry.kind === 'rational' ? entry : decimal(entry, digits)))
  return system.with({ E: enclosed(system.E), A: enclosed(system.A), B: enclosed(system.B) })
}

const BITS_FOR_CONDITIONING = 10

/** An estimate of how many leading bits of a result the errors of approximate entries leave. */
export function trustedBits({ E, A, B }: System): number {
  const accuracies = [E, A, B].filter(isApproximate).map((M) => {
    const boxes = M.entries.map((entry) => entry.enclose(64))
    const errors = boxes.filter((_, k) => M.entries[k].kind === 'approximate').map((box) => box.re.uncertainty())
    return Math.max(...boxes.map((box) => box.magnitude())) - Math.max(...errors)
  })
  return Math.min(...accuracies) - BITS_FOR_CONDITIONING
}
