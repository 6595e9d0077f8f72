import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { range } from '../../src/core/arrays'
import { floatEigenvalues, floatEigenvectors, floatPencilEigenvalues } from '../../src/numeric/eigenvalues'
import { euclideanNorm, floatIdentity, floatZeros } from '../../src/numeric/float-matrix'
import {
  at,
  blockDiagonal,
  build,
  covers,
  cyclic,
  EPS,
  equivalent,
  jordan,
  matrix,
  multiply,
  real,
  scaled,
  similar,
  stream,
  streams,
} from './support'

const worstError = (values) => Math.max(0, ...values.map(({ error }) => error))
const spiral = (re, im) =>
  matrix([
    [re, im],
    [-im, re],
  ])

function expectSpectrum(values, truth, mostError = Infinity) {
  expect(covers(values, truth), JSON.stringify({ values, truth })).toBe(true)
  expect(worstError(values)).toBeLessThanOrEqual(mostError)
  expect(values).toEqual(values.toSorted((a, b) => a.re - b.re || a.im - b.im))
  for (const value of values) if (value.im !== 0) expect(values).toContainEqual({ ...value, im: -value.im })
}

/** Jordan blocks up to the given size, and complex pairs, with their eigenvalues. */
function planted(longest) {
  const chain = fc.tuple(fc.integer({ min: 1, max: longest }), fc.integer({ min: -4, max: 4 }))
  const pair = fc.tuple(fc.integer({ min: -4, max: 4 }), fc.integer({ min: 1, max: 4 }))
  const block = fc.oneof(
    chain.map(([size, value]) => [jordan(size, value), Array(size).fill(real(value))]),
    pair.map(([re, im]) => [
      spiral(re, im),
      [
        { re, im },
        { re, im: -im },
      ],
    ]),
  )
  return fc.array(block, { maxLength: 4 }).map((blocks) => ({
    J: blockDiagonal(blocks.map(([M]) => M)),
    truth: blocks.flatMap(([, values]) => values),
  }))
}

/** A dense pencil with the finite part J and chains of the given lengths at infinity. */
function descriptor(J, chains, next) {
  const E = blockDiagonal([floatIdentity(J.rows), ...chains.map((length) => jordan(length, 0))])
  return equivalent([E, blockDiagonal([J, ...chains.map(floatIdentity)])], next)
}

const chainsUpTo = (index) => fc.array(fc.integer({ min: 1, max: index }), { maxLength: 3 })

function wilkinsonCompanion(n) {
  let coefficients = [1n]
  for (const root of range(1, n + 1)) {
    coefficients = [...coefficients, 0n].map((c, i) => c - BigInt(root) * (coefficients[i - 1] ?? 0n))
  }
  return build(n, (i, j) => (i === 0 ? -Number(coefficients[j + 1]) : +(i === j + 1)))
}

describe('eigenvalues of a matrix', () => {
  it('handles sizes 0 and 1', () => {
    expect(floatEigenvalues(floatZeros(0, 0))).toEqual([])
    expectSpectrum(floatEigenvalues(matrix([[-3]])), [real(-3)], 3 * EPS)
    expect(floatEigenvalues(matrix([[0]]))).toEqual([{ re: 0, im: 0, error: 0 }])
  })

  it.each([2, 3, 4, 5, 8, 16, 33, 64])('finds the roots of unity of order %i', (n) => {
    const roots = range(n).map((k) => ({ re: Math.cos((2 * Math.PI * k) / n), im: Math.sin((2 * Math.PI * k) / n) }))
    expectSpectrum(floatEigenvalues(cyclic(n)), roots, 1e-12)
    expectSpectrum(floatPencilEigenvalues(floatIdentity(n), cyclic(n)), roots, 1e-12)
  })

  it('covers the true error of Jordan blocks under a dense similarity', () => {
    fc.assert(
      fc.property(planted(6), streams, ({ J, truth }, next) =>
        expectSpectrum(floatEigenvalues(similar(J, next)), truth, 1),
      ),
      { numRuns: 300 },
    )
  })

  it.each([2, 3, 4, 6, 10])('gives a Jordan block of size %i an error near the root of eps', (k) => {
    const values = floatEigenvalues(similar(jordan(k, 1), stream(k)))
    expectSpectrum(values, Array(k).fill(real(1)), 100 * EPS ** (1 / k))
  })

  it('caps the error where the computed eigenvalues coincide', () => {
    expectSpectrum(
      floatEigenvalues(
        matrix([
          [3, 1],
          [-1, 1],
        ]),
      ),
      [real(2), real(2)],
      1e-6,
    )
  })

  it('keeps repeated eigenvalues of a symmetric matrix accurate', () => {
    expectSpectrum(floatEigenvalues(build(40, () => 1)), [...Array(39).fill(real(0)), real(40)], 1e-9)
  })

  it('reads a permuted triangular matrix off its diagonal', () => {
    const A = build(7, (i, j) => at(jordan(7, 2), (3 * i) % 7, (3 * j) % 7))
    expectSpectrum(floatEigenvalues(A), Array(7).fill(real(2)), 2 * EPS)
  })

  it.each([10, 15, 20, 25, 30])("covers the true error for Wilkinson's polynomial of degree %i", (n) => {
    const truth = range(1, n + 1).map(real)
    const values = floatEigenvalues(wilkinsonCompanion(n))
    expectSpectrum(values, truth, n === 10 ? 1e-4 : 1000)
    expect(values[0].error).toBeLessThan(1e-5)
    expectSpectrum(floatPencilEigenvalues(floatIdentity(n), wilkinsonCompanion(n), n), truth)
  })

  it('undoes a bad diagonal similarity', () => {
    fc.assert(
      fc.property(planted(1), streams, ({ J, truth }, next) => {
        const powers = range(J.rows).map(() => next(140))
        const A = scaled(similar(J, next), (i, j) => 10 ** (powers[i] - powers[j]))
        expectSpectrum(floatEigenvalues(A), truth, 1e-6)
      }),
    )
  })

  it.each([
    [1.5, 0.5],
    [1e4, 1e-4],
  ])('is accurate on a long chain with rates %d and %d', (up, down) => {
    const A = build(80, (i, j) => [down, -2, up][j - i + 1] ?? 0)
    const truth = range(1, 81).map((k) => real(-2 + 2 * Math.sqrt(up * down) * Math.cos((k * Math.PI) / 81)))
    expectSpectrum(floatEigenvalues(A), truth, 1e-10)
    expectSpectrum(floatPencilEigenvalues(floatIdentity(80), A), truth, 1e-10)
  })

  it.each([1e300, 1e-300, 1e-315])('takes entries near %d', (scale) => {
    const A = scaled(similar(blockDiagonal([spiral(1, 2), matrix([[3]])]), stream(1)), () => scale)
    const truth = [{ re: scale, im: 2 * scale }, { re: scale, im: -2 * scale }, real(3 * scale)]
    expectSpectrum(floatEigenvalues(A), truth, scale * (scale < 1e-308 ? 1e-5 : 1e-11))
  })

  it('takes huge and tiny entries together', () => {
    expectSpectrum(
      floatEigenvalues(
        matrix([
          [0, 1e300],
          [1e-300, 0],
        ]),
      ),
      [real(-1), real(1)],
      1e-13,
    )
    expect(
      floatEigenvalues(
        matrix([
          [1e300, 1],
          [0, 1e-300],
        ]),
      ).map(({ re }) => re),
    ).toEqual([1e-300, 1e300])
  })

  it('refuses bad input', () => {
    expect(() =>
      floatEigenvalues(
        matrix([
          [1, NaN],
          [0, 1],
        ]),
      ),
    ).toThrow(/row 1, column 2 is NaN/)
    expect(() => floatPencilEigenvalues(matrix([[Infinity]]), matrix([[1]]))).toThrow(/must be finite/)
    expect(() => floatEigenvalues(floatZeros(2, 3))).toThrow(/square/)
    expect(() => floatPencilEigenvalues(floatIdentity(2), floatIdentity(3))).toThrow(/E is 2x2 but A is 3x3/)
    expect(() => floatPencilEigenvalues(floatIdentity(2), floatIdentity(2), 3)).toThrow(/cannot have 3/)
    expect(() => floatEigenvalues(build(2, () => 1.5e308))).toThrow(/too large/)
  })
})

describe('finite eigenvalues of a pencil', () => {
  it('handles sizes 0 and 1, and zero matrices', () => {
    expect(floatPencilEigenvalues(floatZeros(0, 0), floatZeros(0, 0), 0)).toEqual([])
    expectSpectrum(floatPencilEigenvalues(matrix([[4]]), matrix([[2]])), [real(0.5)], 2 * EPS)
    expect(floatPencilEigenvalues(floatZeros(2, 2), spiral(1, 1))).toEqual([])
    expectSpectrum(floatPencilEigenvalues(spiral(1, 1), floatZeros(2, 2)), [real(0), real(0)], 0)
  })

  it('tells simple eigenvalues from infinite ones of index up to 4', () => {
    fc.assert(
      fc.property(planted(1), chainsUpTo(4), streams, ({ J, truth }, chains, next) => {
        const [E, A] = descriptor(J, chains, next)
        expectSpectrum(floatPencilEigenvalues(E, A, J.rows), truth, 1e-5)
      }),
      { numRuns: 200 },
    )
  })

  it('covers the true error of Jordan blocks beside infinite ones', () => {
    fc.assert(
      fc.property(planted(4), chainsUpTo(4), streams, ({ J, truth }, chains, next) => {
        const [E, A] = descriptor(J, chains, next)
        expectSpectrum(floatPencilEigenvalues(E, A, J.rows), truth, 1)
      }),
      { numRuns: 200 },
    )
  })

  it('undoes bad scaling of rows, columns and time', () => {
    fc.assert(
      fc.property(planted(1), chainsUpTo(2), streams, ({ J, truth }, chains, next) => {
        const [E, A] = descriptor(J, chains, next)
        const [rows, columns] = [0, 1].map(() => range(A.rows).map(() => 10 ** next(100)))
        const rate = 2 ** next(200)
        const badE = scaled(E, (i, j) => rows[i] * columns[j])
        const badA = scaled(A, (i, j) => rows[i] * columns[j] * rate)
        const faster = truth.map(({ re, im }) => ({ re: re * rate, im: im * rate }))
        expectSpectrum(floatPencilEigenvalues(badE, badA, J.rows), faster, 1e-5 * rate)
      }),
      { numRuns: 200 },
    )
  })

  it('never claims more than it knows of a fast mode near the perturbed infinite ones', () => {
    fc.assert(
      fc.property(fc.integer({ min: 5, max: 40 }), chainsUpTo(4), streams, (power, chains, next) => {
        const E = blockDiagonal([
          matrix([
            [1, 0],
            [0, 2 ** -power],
          ]),
          ...chains.map((length) => jordan(length, 0)),
        ])
        const [denseE, A] = equivalent([E, floatIdentity(E.rows)], next)
        const values = floatPencilEigenvalues(denseE, A, 2)
        expectSpectrum(values, [real(1), real(2 ** power)])
        expect(values.some(({ re, error }) => Math.abs(re - 1) <= error && error < 1e-7)).toBe(true)
      }),
      { numRuns: 200 },
    )
  })

  it('is not misled by rounding noise in place of the zeros of E', () => {
    fc.assert(
      fc.property(streams, (next) => {
        const E = build(6, (i, j) => (i === j && i < 2 ? 1 : (next(9) + 0.5) * 1e-19))
        const A = build(6, (i, j) => (i === j ? -i - 1 : i < 2 && j >= 2 ? next(9) : 0))
        const slow = floatPencilEigenvalues(E, A).filter(({ re, im }) => Math.hypot(re, im) < 1e6)
        expectSpectrum(slow, [real(-2), real(-1)], 1e-8)
      }),
    )
  })

  it('marks a finite eigenvalue that rounding has made infinite', () => {
    const values = floatPencilEigenvalues(
      build(2, () => 1),
      floatIdentity(2),
      2,
    )
    expect(values.map(({ error }) => error === Infinity)).toEqual([false, true])
    expect(values.every(({ re }) => Number.isFinite(re))).toBe(true)
  })

  it('vouches for nothing when the count is too small', () => {
    expect(floatPencilEigenvalues(floatIdentity(2), spiral(1, 2), 1).map(({ error }) => error)).toEqual([Infinity])
  })

  it('without a count, gives a finite error to the finite eigenvalues alone', () => {
    fc.assert(
      fc.property(planted(2), chainsUpTo(3), streams, ({ J, truth }, chains, next) => {
        const values = floatPencilEigenvalues(...descriptor(J, chains, next))
        expectSpectrum(
          values.filter(({ error }) => error < Infinity),
          truth,
          0.01,
        )
      }),
    )
  })

  it('refuses a singular pencil', () => {
    const kroneckerE = matrix([
      [1, 0, 0],
      [0, 0, 1],
      [0, 0, 0],
    ])
    const kroneckerA = matrix([
      [0, 1, 0],
      [0, 0, 0],
      [0, 0, 1],
    ])
    expect(() => floatPencilEigenvalues(kroneckerE, kroneckerA)).toThrow(/singular/)
    fc.assert(
      fc.property(planted(2), streams, ({ J }, next) => {
        const [E, A] = equivalent(
          [blockDiagonal([kroneckerE, floatIdentity(J.rows)]), blockDiagonal([kroneckerA, J])],
          next,
        )
        expect(() => floatPencilEigenvalues(E, A)).toThrow(/singular/)
      }),
    )
  })
})

describe('eigenvectors', () => {
  function expectEigenvectors(A, E, finiteCount) {
    const { values, re, im } = floatEigenvectors(A, E, finiteCount)
    expect(values).toEqual(E ? floatPencilEigenvalues(E, A, finiteCount) : floatEigenvalues(A))
    const mass = E ?? floatIdentity(A.rows)
    const [Ar, Ai, Er, Ei] = [multiply(A, re), multiply(A, im), multiply(mass, re), multiply(mass, im)]
    values.forEach((z, j) => {
      const norm = (parts) => Math.hypot(...range(A.rows).flatMap(parts))
      expect(norm((i) => [at(re, i, j), at(im, i, j)])).toBeCloseTo(1, 13)
      const residual = norm((i) => [
        at(Ar, i, j) - z.re * at(Er, i, j) + z.im * at(Ei, i, j),
        at(Ai, i, j) - z.re * at(Ei, i, j) - z.im * at(Er, i, j),
      ])
      const size = euclideanNorm(A.data) + Math.hypot(z.re, z.im) * euclideanNorm(mass.data)
      expect(residual).toBeLessThanOrEqual(1e-12 * size)
    })
  }

  it('satisfy A x = z x for dense, reducible, huge and tiny matrices', () => {
    fc.assert(
      fc.property(fc.nat(12), fc.nat(4), fc.constantFrom(1, 1e300, 1e-300), streams, (n, sparsity, scale, next) => {
        expectEigenvectors(build(n, () => (next(sparsity) === 0 ? next(5) * scale : 0)))
      }),
      { numRuns: 200 },
    )
  })

  it('satisfy A x = z E x at high index', () => {
    fc.assert(
      fc.property(planted(3), chainsUpTo(4), streams, ({ J }, chains, next) => {
        const [E, A] = descriptor(J, chains, next)
        expectEigenvectors(A, E, J.rows)
      }),
    )
  })

  it('satisfy A x = z E x for reducible pencils', () => {
    fc.assert(
      fc.property(fc.nat(12), streams, (n, next) => {
        const sparse = () => (next(4) === 0 ? next(5) : 0)
        expectEigenvectors(
          build(n, sparse),
          build(n, (i, j) => (i + j === n - 1 ? 50 : sparse())),
        )
      }),
    )
  })

  it('survive the undoing of a strong balancing', () => {
    fc.assert(
      fc.property(fc.nat(20), streams, (n, next) => {
        const chain = build(n, (i, j) => [1e-6, next(1000), 1e3][j - i + 1] ?? 0)
        expectEigenvectors(chain)
        expectEigenvectors(chain, floatIdentity(n), n)
        expectEigenvectors(build(n, () => (next(1) === 0 ? next(9) * 10 ** next(20) : 0)))
      }),
    )
  })

  it('do not overflow along a long Jordan chain', () => {
    expectEigenvectors(jordan(60, 1))
    expectEigenvectors(jordan(60, 0))
  })

  it('are independent for a repeated eigenvalue of a diagonal matrix', () => {
    const { re } = floatEigenvectors(floatIdentity(2))
    expect(Math.abs(re.data[0] * re.data[3] - re.data[1] * re.data[2])).toBe(1)
  })
})
