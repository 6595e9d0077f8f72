/** The motion of D^alpha x = A x + f, as a sum of Mittag-Leffler functions. */
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { gamma, raise } from '../../algebra/functions'
import { Box } from '../../algebra/intervals/box'
import { ONE } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import { sumOfMatrices } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'
import { finiteMittagLeffler, MatrixMittagLeffler, settle } from '../../spectrum/mittag-leffler'
import type { PowerTerm } from './power-signal'

/** A part of the motion at one time. */
export interface Wave {
  /** Its value, if its series ends. */
  readonly exact?: Matrix
  readonly symbols: readonly string[]
  /** Its entries on intervals, row by row. */
  enclose(bits: number): readonly Box[]
}

export class CaputoFlow {
  private readonly kernel: MatrixMittagLeffler

  constructor(
    private readonly A: Matrix,
    private readonly alpha: Scalar,
  ) {
    this.kernel = new MatrixMittagLeffler(A, alpha)
  }

  /** elapsed^(beta - 1) E_(alpha, beta)(A elapsed^alpha) weight. */
  wave(weight: Matrix, beta: Scalar, elapsed: Scalar): Wave {
    const { A, alpha, kernel } = this
    const [lead, factor] = [beta.equals(ONE) ? ONE : raise(elapsed, beta.subtract(ONE)), raise(elapsed, alpha)]
    const finite = finiteMittagLeffler(elapsed.zeroTest() ? Matrix.zeros(A.rows) : A, alpha, beta, factor, weight)
    const known = new Map<number, Box[]>()
    return {
      exact: finite?.scale(lead),
      symbols: symbolsOf([A, alpha, weight, elapsed]),
      enclose(bits) {
        if (!known.has(bits)) known.set(bits, scaled(kernel.enclose(beta, factor, weight, bits), lead, bits))
        return known.get(bits)!
      },
    }
  }

  /** The response from rest to f = weight t^power exp(rate t). */
  forcedBy({ weight, power, rate }: PowerTerm, elapsed: Scalar): Wave {
    const { A, alpha, kernel } = this
    const [rise, beta] = [power.add(ONE), alpha.add(power).add(ONE)]
    const X = weight.scale(gamma(rise))
    if (rate.isZero() || elapsed.zeroTest()) return this.wave(X, beta, elapsed)
    const [lead, factor] = [raise(elapsed, beta.subtract(ONE)), raise(elapsed, alpha)]
    const drift = { rise, exponent: rate.multiply(elapsed) }
    return {
      symbols: symbolsOf([A, alpha, X, elapsed, rate]),
      enclose: (bits) => scaled(kernel.enclose(beta, factor, X, bits, drift), lead, bits),
    }
  }
}

function scaled(boxes: readonly Box[], factor: Scalar, bits: number): Box[] {
  const scale = factor.enclose(bits + 32)
  return boxes.map((box) => box.multiply(scale))
}

function enclosed(M: Matrix, bits: number): Box[] {
  return M.entries.map((entry) => entry.enclose(bits + 32))
}

/** The product of matrices that are listed row by row, with `inner` columns in the left one. */
function boxProduct(left: readonly Box[], right: readonly Box[], inner: number): Box[] {
  const columns = right.length / inner
  const entry = (i: number, j: number): Box =>
    range(inner)
      .map((k) => left[i * inner + k].multiply(right[k * columns + j]))
      .reduce((a, b) => a.add(b))
  return range(left.length / inner).flatMap((i) => range(columns).map((j) => entry(i, j)))
}

/** The wave times a matrix. */
export function waveTimes(wave: Wave, M: Matrix): Wave {
  return {
    exact: wave.exact?.multiply(M),
    symbols: [...wave.symbols, ...M.symbols()],
    enclose: (bits) => boxProduct(wave.enclose(bits), enclosed(M, bits), M.rows),
  }
}

/** C times the sum of the waves, plus a known part. It is exact if every series ends. */
export function sumOfWaves(waves: readonly Wave[], C: Matrix, known: Matrix, digits: number, isReal: boolean): Matrix {
  const { rows, columns } = known
  const exact = sumOfMatrices(
    [known, ...waves.flatMap((wave) => (wave.exact ? C.multiply(wave.exact) : []))],
    rows,
    columns,
  )
  const series = waves.filter((wave) => !wave.exact)
  if (series.length === 0) return exact
  const symbols = [...new Set([...symbolsOf([C, exact]), ...series.flatMap((wave) => wave.symbols)])]
  if (symbols.includes('t')) fail('argument', 'this response has no closed form; give the times')
  if (symbols.length > 0)
    fail('unsupported', `this response has no closed form, so it needs numbers for ${symbols.join(', ')}`)
  const added = (a: readonly Box[], b: readonly Box[]): Box[] => a.map((entry, k) => entry.add(b[k]))
  const enclose = (bits: number): Box[] => {
    const x = series.map((wave) => wave.enclose(bits)).reduce(added)
    const boxes = added(enclosed(exact, bits), boxProduct(enclosed(C, bits), x, C.columns))
    return isReal ? boxes.map(({ re }) => new Box(re)) : boxes
  }
  return Matrix.of(rows, columns, settle(enclose, digits))
}
