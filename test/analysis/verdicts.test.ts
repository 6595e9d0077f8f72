import fc from 'fast-check'
import { expect, it } from 'vitest'
import { realRootsOfPolynomial } from '../../src/algebra/algebraic'
import { range } from '../../src/core/arrays'
import * as pw from '../../src/index'
import { beside } from '../../src/linalg/blocks'
import { Matrix } from '../../src/linalg/matrix'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices } from '../support/matrices'
import { expectClaims } from '../support/worksheet'

const small = (rows, columns) => integerMatrices(rows, columns, { min: -1, max: 1 })
const plants = fc.integer({ min: 1, max: 3 }).chain((n) => fc.tuple(small(n, n), small(n, n), small(n, 1)))

it('tests the rank conditions as they are defined', () => {
  forAll(
    [plants],
    ([E, A, B]) => {
      const [sys, n] = [pw.system({ E, A, B }), A.rows]
      const { S } = pw.smithForm(beside(E.scale(pw.exact('s')).subtract(A), B).scale(pw.exact('s')))
      const modes = range(n).reduce((p, k) => p.multiply(S.get(k, k)).divide(pw.exact('s')), pw.exact(1))
      const finite = modes.equals(pw.exact(1))
      const infinite = pw.rank(beside(E, B)) === n
      const impulse =
        pw.rank([
          [E, Matrix.zeros(n), Matrix.zeros(n, 1)],
          [A, E, B],
        ]) ===
        n + pw.rank(E)
      const expected = { finite, infinite, impulse, complete: finite && infinite, strong: finite && impulse }
      for (const [kind, holds] of Object.entries(expected)) {
        expect([pw.isControllable(sys, { kind }), pw.isObservable(sys.dual(), { kind })]).toEqual([holds, holds])
      }
      expect(pw.fixedModes(sys).equals(modes)).toBe(true)
    },
    80,
  )
})

/** The numbers in a condition's text, each with a neighbour on both sides, and a grid. */
function samplesFor(when) {
  const ends = (when.toString().match(/(?:root\([^)]*\)|[^k<>=!]|sqrt)+/g) ?? []).flatMap((text) =>
    text.split(/\band\b|\bor\b/),
  )
  const numbers = ends.flatMap((text) => {
    const open = text.split('(').length - text.split(')').length
    const bare = open > 0 ? text.trim().slice(open) : text.trim().slice(0, text.trim().length + open)
    return /\d/.test(bare) ? [pw.exact(bare)] : []
  })
  return [
    ...numbers.flatMap((end) => ['-1e-30', '0', '1e-30'].map((step) => end.add(pw.exact(step)))),
    ...range(-4, 5).map((k) => pw.exact(`${k}/2`)),
  ]
}

it.each(['stability', 'admissibility', 'controllability', 'stabilizability', 'regularity'])(
  'gives the condition for %s that holds inside, outside and at its ends',
  (name) => {
    const places = fc.array(fc.tuple(fc.nat(2), fc.nat(8)), { minLength: 1, maxLength: 2 })
    forAll(
      [plants, places, fc.constantFrom('continuous', 'discrete')],
      (matrices, chosen, time) => {
        const [E, A, B] = matrices.map((M, which) =>
          M.map((entry, i, j) =>
            chosen.some(([m, place]) => m === which && place % M.entries.length === i * M.columns + j)
              ? entry.add(pw.exact('k'))
              : entry,
          ),
        )
        const sys = pw.system({ E, A, B, time })
        const { when } = pw[name](sys)
        for (const k of samplesFor(when))
          expect([String(k), pw.subs(when, { k }).truth()]).toEqual([String(k), pw[name](pw.subs(sys, { k })).holds])
      },
      30,
    )
  },
)

it('counts planted poles 1e-30 from the edge and on it', () => {
  const blocks = 'blockDiag([-1e-30 1; -1 -1e-30], [0 2; -2 0], 1e-30, [0 1; 0 0])'
  forAll(
    [invertibleMatrices(7)],
    (T) => {
      expectClaims(
        `T = ${T}\nr = countPoles(ss(T*${blocks}/T))\ncheck r.inside == 2 and r.boundary == 4 and r.outside == 1`,
      )
    },
    3,
  )
  expectClaims(`R = [3 4; -4 3]/5
    check isStable(ss((1 - 1e-30)*R, [], [], [], 1)) and not isStable(ss(R, [], [], [], 1))
    check countPoles(ss(R), disk(3/5 + i, 1/5)).boundary == 1`)
})

it('uses the assumptions on several symbols', () => {
  expectClaims(`assume R > 0, L > 0, C > 0
    check isStable(system(E = diag([L C]), A = [-R -1; 1 0]))
    symbols a, b, c
    check stability(ss([0 1 0; 0 0 1; -c -b -a])).when == (a > 0 and c > 0 and a*b > c)`)
})

it('judges fractional, delayed and periodic models', () => {
  expectClaims(`symbols k
    check isStable(system(A = [1 2; -2 1], alpha = 1/2)) and not isStable(system(A = [1 1; -1 1], alpha = 1/2))
    check stability(system(A = k, alpha = 1/2, time = "discrete")).when == (-sqrt(2) < k <= 0)
    check isStable(system(A = -7/5, alpha = 1/2, time = "discrete", memory = 2))
    check not isStable(system(A = -7/5, alpha = 1/2, time = "discrete", memory = 3))
    check stability(delaySystem(A = {0, k})).when == (-1 < k < 1)
    check stability(periodicSystem(A = {k, 4})).when == (-1/4 < k < 1/4)
    # A positive fractional system with delays is stable exactly when the sum of its matrices is negative.
    check isStable(delaySystem(A = {-0.3, 0.29}, alpha = 1/2)) and not isStable(delaySystem(A = {-0.3, 0.31}, alpha = 1/2))
    assume 0 < alpha < 2
    check stability(system(A = [1 2; -2 1], alpha = alpha)).when == (alpha < 1 - 2*atan(1/2)/pi)`)
})

it('finds the eigenvalues that floating point loses', () => {
  const companion = (p) => {
    const coefficients = pw.coeffs(p).entries.toReversed()
    return Matrix.build(coefficients.length - 1, coefficients.length - 1, (i, j) =>
      i === coefficients.length - 2 ? coefficients[j].negate() : pw.exact(Number(j === i + 1)),
    )
  }
  expect(
    pw
      .eigenvalues(
        companion(
          range(1, 21)
            .map((k) => `(s - ${k})`)
            .join('*'),
        ),
      )
      .map(String),
  ).toEqual(range(1, 21).map(String))
  const swinnertonDyer = 's^8 - 40*s^6 + 352*s^4 - 960*s^2 + 576'
  expect(pw.spectralRadius(companion(swinnertonDyer)).equals(pw.exact('sqrt(2) + sqrt(3) + sqrt(5)'))).toBe(true)
  expect(realRootsOfPolynomial(pw.coeffs(swinnertonDyer).entries.toReversed())).toHaveLength(8)
  for (const n of [3, 5, 8])
    expect(pw.eigenvalues(companion(`s^${n} - 1`)).map((x) => String(x.power(n)))).toEqual(range(n).map(() => '1'))
  expectClaims('check eigenvalues(diag([1e-40 1e40 0]), [1 1e60 0; 0 1 0; 0 1e-60 1]) == {1e40, 1e-40}')
})

it('switches to floating point for a large pencil, and counts its finite eigenvalues exactly', () => {
  const n = 60
  const T = Matrix.build(n, n, (i, j) => pw.exact(Number(i === j) + Number(j === (7 * i + 3) % n && j > i)))
  const E = T.multiply(
    Matrix.build(n, n, (i, j) => pw.exact(Number(i < 57 ? i === j : j === i + 1))),
    T,
  )
  const A = T.multiply(Matrix.diagonal(range(n).map((k) => pw.exact(k < 57 ? -k - 1 : 1))), T)
  const values = pw.eigenvalues(E, A)
  expect(values.map((value) => value.kind)).toEqual(range(57).map(() => 'approximate'))
  expect(values.map((value) => value.toNumber())).toEqual(range(57).map((k) => expect.closeTo(k - 57, 8)))
  expect(() => pw.eigenvalues([[NaN]])).toThrow(/not a finite number/)
})

it('lets the error of approximate entries reach the eigenvalues and the verdict', () => {
  const near = (value) => pw.fromJSON({ type: 'approx', value, error: '1e-3' })
  // The entries allow the true diagonal to be 0.0004, for which the poles are unstable.
  const A = pw.exact([
    [near('-0.0004'), 1],
    [-1, near('-0.0004')],
  ])
  for (const value of pw.eigenvalues(A)) expect(Number(value.errorText())).toBeGreaterThan(8e-4)
  expect(pw.stability(pw.ss(A)).holds).toBeNull()
})

it('does not let one length of memory speak for another', () => {
  expectClaims(`check isStable(system(A = 1/10, alpha = 1/2, time = "discrete", memory = 30))
    check not isStable(system(A = 1/10, alpha = 1/2, time = "discrete", memory = 31))
    check not isStable(system(A = 1/10, alpha = 1/2, time = "discrete"))
    check isStable(system(A = -7/5, alpha = 1/2, time = "discrete", memory = 0))
    check not isStable(system(A = -7/5, alpha = 1/2, time = "discrete", memory = 1))`)
})

it('lets a Jordan block of size k at 0 decay under the full memory exactly when k alpha < 1', () => {
  expectClaims(`check isStable(system(A = [0 1; 0 0], alpha = 2/5, time = "discrete"))
    check not isStable(system(A = [0 1; 0 0], alpha = 1/2, time = "discrete"))`)
})
