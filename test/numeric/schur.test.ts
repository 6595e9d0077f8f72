import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { floatIdentity, floatZeros } from '../../src/numeric/float-matrix'
import { normalize } from '../../src/numeric/powers-of-two'
import { generalizedSchur, realSchur } from '../../src/numeric/schur'
import { reduceToSchur } from '../../src/numeric/schur-iteration'
import { relativeBackwardError } from '../../src/numeric/solved-block'
import {
  at,
  backwardError,
  blockDiagonal,
  build,
  covers,
  cyclic,
  equivalent,
  jordan,
  matrix,
  orthogonalityError,
  real,
  scaled,
  similar,
  stream,
  streams,
} from './support'

const sizes = fc.integer({ min: 0, max: 14 })
const isStable = ({ re }) => re < 0

const families = {
  dense: (n, next) => build(n, () => next(1000) / 7),
  sparse: (n, next) => build(n, () => (next(2) === 0 ? next(1) : 0)),
  signs: (n, next) => build(n, () => next(1)),
  graded: (n, next) => build(n, (i, j) => next(9) * 10 ** (-3 * (i + j))),
  wild: (n, next) => build(n, () => next(9) * 10 ** next(150)),
  'rank one': (n) => build(n, (i, j) => (i + 1) * (j + 2)),
  nilpotent: (n, next) => similar(jordan(n, 0), next),
  cyclic,
}
const members = fc.constantFrom(...Object.values(families))

function expectSchurForm(A, E, { S, Z, T = floatIdentity(S.rows), Q = Z, values }, slack = 1) {
  const n = A.rows
  // The tolerance is the backward error that the eigenvalue estimates assume. Reordering is given `slack` times as much.
  const { steps } = reduceToSchur(normalize(A).matrix, E && normalize(E).matrix, false)
  const tolerance = slack * relativeBackwardError(n, steps)
  expect(backwardError(A, Q, S, Z)).toBeLessThan(tolerance)
  if (E) expect(backwardError(E, Q, T, Z)).toBeLessThan(tolerance)
  expect(Math.max(orthogonalityError(Q), orthogonalityError(Z))).toBeLessThan(2 * tolerance)
  const mayBeFilled = (i, j) => i <= j || (i === j + 1 && values[j].im > 0)
  const strays = build(n, (i, j) => +((at(S, i, j) !== 0 && !mayBeFilled(i, j)) || (i > j && at(T, i, j) !== 0)))
  expect(strays.data.includes(1)).toBe(false)
}

describe('real Schur form', () => {
  it.each(Object.entries(families))('multiplies back for %s matrices', (_, family) => {
    fc.assert(
      fc.property(sizes, streams, (n, next) => {
        const A = family(n, next)
        expectSchurForm(A, undefined, realSchur(A))
      }),
    )
  })

  it.each([1e-2, 1e-6, 1e-10, 1e-14])('converges on two exchanges coupled by %d', (h) => {
    const A = matrix([
      [0, 1, 0, 0],
      [1, 0, h, 0],
      [0, -h, 0, 1],
      [0, 0, 1, 0],
    ])
    expectSchurForm(A, undefined, realSchur(A))
    expectSchurForm(A, floatIdentity(4), generalizedSchur(floatIdentity(4), A))
  })

  it.each([1e300, 1e-300, 1])('orders a matrix of size 60 with entries near %d', (scale) => {
    const A = scaled(families.dense(60, stream(1)), () => scale)
    expectSchurForm(A, undefined, realSchur(A, isStable))
  })

  it('puts the selected eigenvalues first', () => {
    fc.assert(
      fc.property(sizes, streams, (n, next) => {
        const A = families.dense(n, next)
        const ordered = realSchur(A, isStable)
        expectSchurForm(A, undefined, ordered, 2)
        expect(ordered.values.map(isStable)).toEqual(ordered.values.map((_, i) => i < ordered.selected))
      }),
    )
  })

  it('separates Jordan blocks', () => {
    const A = similar(blockDiagonal([jordan(3, 2), jordan(4, -1), jordan(2, 1)]), stream(5))
    const ordered = realSchur(A, isStable)
    expectSchurForm(A, undefined, ordered, 2)
    expect(ordered.selected).toBe(4)
    for (const { re } of ordered.values.slice(0, 4)) expect(re).toBeCloseTo(-1, 2)
  })

  it('refuses a form that overflows', () => {
    expect(() => realSchur(build(2, () => 1.5e308))).toThrow(/too large/)
  })
})

describe('generalized real Schur form', () => {
  it.each(Object.entries(families))('multiplies back for %s E, singular pencils included', (_, family) => {
    fc.assert(
      fc.property(sizes, members, streams, (n, other, next) => {
        const [E, A] = [family(n, next), other(n, next)]
        expectSchurForm(A, E, generalizedSchur(E, A))
      }),
    )
  })

  it('takes a zero matrix on either side', () => {
    const [A, zero] = [families.dense(5, stream(1)), floatZeros(5, 5)]
    expect(generalizedSchur(zero, A).values).toEqual(Array(5).fill(real(Infinity)))
    expect(generalizedSchur(A, zero).values.map(({ re, im }) => Math.hypot(re, im))).toEqual([0, 0, 0, 0, 0])
  })

  it('puts the selected eigenvalues first, past infinite ones', () => {
    fc.assert(
      fc.property(sizes, streams, (n, next) => {
        const [E, A] = [build(n, (_, j) => (j % 4 === 3 ? 0 : next(1000))), families.dense(n, next)]
        const isInside = ({ re, im }) => Math.hypot(re, im) < 0.2
        const ordered = generalizedSchur(E, A, isInside)
        expectSchurForm(A, E, ordered, 2)
        expect(ordered.values.map(isInside)).toEqual(ordered.values.map((_, i) => i < ordered.selected))
        expect(ordered.values.filter(({ re }) => re === Infinity)).toHaveLength(Math.floor(n / 4))
      }),
    )
  })

  it('finds a planted stable subspace', () => {
    const blocks = [
      matrix([[3]]),
      matrix([
        [-1, 2],
        [-2, -1],
      ]),
      matrix([
        [1, 1],
        [-1, 1],
      ]),
      matrix([[-4]]),
    ]
    const [E, A] = equivalent([floatIdentity(6), blockDiagonal(blocks)], stream(2))
    const { values, selected } = generalizedSchur(E, A, isStable)
    const leading = values.slice(0, selected).map((value) => ({ ...value, error: 1e-10 }))
    expect(covers(leading, [{ re: -1, im: 2 }, { re: -1, im: -2 }, real(-4)])).toBe(true)
  })
})
