import { attempt, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { rootsOfPolynomial, squaredModulus } from '../../algebra/algebraic'
import { Approximate } from '../../algebra/approximate'
import { decimal } from '../../algebra/decimal'
import { log } from '../../algebra/functions'
import { Box } from '../../algebra/intervals/box'
import { ballLog } from '../../algebra/intervals/elementary'
import { extremum } from '../../algebra/order'
import { ONE, product, Rational, rational, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { factorPolynomial } from '../../algebra/factor'
import { fromCoefficients } from '../../algebra/polynomial'
import { blockDiagonal, fromBlocks } from '../../linalg/blocks'
import { pencilDeterminant } from '../../linalg/determinant'
import { Matrix } from '../../linalg/matrix'
import { Disk } from '../../spectrum/region'
import { countRoots } from '../../spectrum/root-count'
import type { System } from '../../systems/system'
import { causalStablePart, DEFAULT_DIGITS } from './anisotropy'
import { gainPolynomial, integerCoefficients, leadingSlice, LEVEL, sliceAt } from './gain-polynomial'
import { squaredH2Norm } from './h2'
import { geometricMean } from './log-mean'
import { bitsForDigits, hasRationalEntries, requireNumbers } from './rational-model'

/**
 * The mean anisotropy (m/2) ln(|G|_2^2 / m) - (1/2) mean ln det(G G*) of white noise shaped by a filter G with m outputs;
 * Infinity if det(G G*) vanishes identically. The mean comes from the zeros, by Jensen's formula.
 */
export function meanAnisotropy(filter: System, digits?: number, recorder?: Recorder): Scalar | number {
  const G = causalStablePart(filter, recorder)
  const m = G.C.rows
  if (m === 0) fail('shape', 'mean anisotropy needs a filter with at least one output')
  const zeros = G.D.isSquare() ? determinantNumerator(G) : undefined
  if (zeros?.length === 0 || G.B.columns < m) return singular(recorder)
  const flat = squaredH2Norm(G, recorder).divide(rational(m)).power(m)
  const fromMean = (meanDeterminant: Scalar): Scalar => {
    const value = log(flat.divide(meanDeterminant)).divide(rational(2))
    return digits === undefined || value.symbols().length > 0 ? value : decimal(value, digits)
  }
  const mean = zeros && squaredMahlerMeasure(zeros)
  if (mean) {
    recorder?.note("By Jensen's formula only the zeros of $\\det G$ outside the unit circle count in its mean $M$.", {
      '\\det(zI - A) \\det G': U.toScalar(zeros, 'z'),
      'M^2': mean,
    })
    return fromMean(mean)
  }
  requireNumbers(G, 'the place of the zeros')
  if (!hasRationalEntries(G)) {
    fail('unsupported', 'the zeros of this filter cannot be placed against the unit circle; give it rational entries')
  }
  const gains = gainPolynomial(G.dual())
  const spectrum = sliceAt(gains, LEVEL, ZERO)
  if (spectrum.length === 0) return singular(recorder)
  const scale = leadingSlice(gains, LEVEL)
  if (scale.every((c, k) => c * spectrum[0] === (spectrum[k] ?? 0n) * scale[0])) {
    const constant = Rational.of(spectrum[0], scale[0]).abs()
    recorder?.note('The determinant of the spectral density is constant.', { '\\det(G G^*)': constant })
    return fromMean(constant)
  }
  recorder?.note("Enclose the mean of $\\ln \\det(G G^*)$ from its zeros, by Jensen's formula.")
  const wanted = bitsForDigits(digits ?? DEFAULT_DIGITS)
  for (let bits = wanted + 32; ; bits *= 2) {
    const ratio = geometricMean(scale, bits).divide(geometricMean(spectrum, bits))
    const value = new Box(ballLog(ratio.multiply(flat.enclose(bits).re)).timesPowerOfTwo(-1))
    if (value.accuracy() >= wanted || bits > 8 * wanted) return decimal(Approximate.of(value), digits ?? DEFAULT_DIGITS)
  }
}

function singular(recorder?: Recorder): number {
  recorder?.note('The spectral density $G G^*$ is singular at every frequency.')
  return Infinity
}

/** det(zI - A) det G, up to its sign. */
function determinantNumerator({ E, A, B, C, D }: System): Univariate {
  const whole = fromBlocks([
    [A, B],
    [C, D],
  ])
  return pencilDeterminant(blockDiagonal(E, Matrix.zeros(D.rows)), whole)
}

/** The square of |leading coefficient| times the moduli of the roots outside the unit circle, if it has a short form. */
function squaredMahlerMeasure(p: Univariate): Scalar | undefined {
  const integers = Matrix.vector(p).integers?.entries
  const factors = integers
    ? factorPolynomial(fromCoefficients('z', integers)).factors.map(({ factor, multiplicity }) => ({
        factor: integerCoefficients(factor).map((c) => Rational.of(c)),
        multiplicity,
      }))
    : [{ factor: p, multiplicity: 1 }]
  const shares = factors.map(({ factor, multiplicity }) =>
    attempt(['undecided', 'unsupported'], () => outerShare(U.monic(factor))?.power(multiplicity)),
  )
  return shares.every((share) => share !== undefined) ? product([p.at(-1)!.power(2), ...shares]) : undefined
}

function outerShare(monic: Univariate): Scalar | undefined {
  const degree = U.degree(monic)
  if (degree === 0) return ONE
  if (monic.every((c) => c.symbols().length === 0)) {
    const { inside, boundary } = countRoots(monic, new Disk(ZERO, ONE))
    if (inside + boundary === degree) return ONE
    if (inside === 0) return monic[0].power(2)
  }
  if (degree > 2) return undefined
  return product(rootsOfPolynomial(monic).map((root) => extremum([ONE, squaredModulus(root)], 1)))
}
