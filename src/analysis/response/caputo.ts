/** The motion of D^alpha x = A x + f, as a sum of Mittag-Leffler functions. */
import { fail } from '../../core/errors'
import { gamma, raise } from '../../algebra/functions'
import type { Box } from '../../algebra/intervals/box'
import { ONE } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import { sumOfMatrices } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'
import { finiteMittagLeffler, MatrixMittagLeffler, settle } from '../../spectrum/mittag-leffler'
import type { PowerTerm } from './power-signal'

/** elapsed^(beta - 1) E_(alpha, beta)(A elapsed^alpha) weight. */
export interface Wave {
  readonly weight: Matrix
  readonly beta: Scalar
  readonly elapsed: Scalar
}

export class CaputoFlow {
  private readonly kernel: MatrixMittagLeffler

  constructor(
    private readonly A: Matrix,
    private readonly alpha: Scalar,
    private readonly digits: number,
  ) {
    this.kernel = new MatrixMittagLeffler(A, alpha)
  }

  /** The response from rest to f = weight t^power. */
  forcedBy({ weight, power }: PowerTerm, elapsed: Scalar): Wave {
    return { weight: weight.scale(gamma(power.add(ONE))), beta: this.alpha.add(power).add(ONE), elapsed }
  }

  /** The sum of the waves and of a known part, seen through C. It is exact where every series ends. */
  value(waves: readonly Wave[], C: Matrix, known: Matrix): Matrix {
    const { A, alpha } = this
    const parts = waves.map(({ weight, beta, elapsed }) => {
      const lead = beta.equals(ONE) ? ONE : raise(elapsed, beta.subtract(ONE))
      const factor = raise(elapsed, alpha)
      const finite = finiteMittagLeffler(elapsed.zeroTest() ? Matrix.zeros(A.rows) : A, alpha, beta, factor, weight)
      return { weight, beta, lead, factor, finite }
    })
    const finite = parts.flatMap(({ finite, lead }) => (finite ? C.multiply(finite).scale(lead) : []))
    const exact = sumOfMatrices([known, ...finite], known.rows, known.columns)
    const series = parts.filter(({ finite }) => !finite)
    if (series.length === 0) return exact
    const symbols = symbolsOf([A, alpha, C, exact, ...series.flatMap(({ weight, factor }) => [weight, factor])])
    if (symbols.includes('t')) fail('argument', 'Mittag-Leffler functions have no closed form here; give the times')
    if (symbols.length > 0) fail('unsupported', `Mittag-Leffler functions need numbers for ${symbols.join(', ')}`)

    const { columns } = known
    const enclose = (bits: number): Box[] => {
      const x = series
        .map(({ weight, beta, lead, factor }) => {
          const scale = lead.enclose(bits + 32)
          return this.kernel.enclose(beta, factor, weight, bits).map((entry) => entry.multiply(scale))
        })
        .reduce((total, part) => total.map((entry, k) => entry.add(part[k])))
      return C.toArray().flatMap((row, i) =>
        exact
          .toArray()
          [i].map((offset, j) =>
            row.reduce(
              (total, c, k) => total.add(c.enclose(bits + 32).multiply(x[k * columns + j])),
              offset.enclose(bits + 32),
            ),
          ),
      )
    }
    return Matrix.of(known.rows, columns, settle(enclose, this.digits))
  }
}
