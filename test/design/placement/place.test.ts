import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ONE, rational } from '../../../src/algebra/rational'
import * as U from '../../../src/algebra/univariate'
import {
  disk,
  explain,
  halfPlane,
  isAdmissible,
  isControllable,
  isStabilizable,
  place,
  placeObserver,
} from '../../../src/index'
import { characteristicPolynomial, pencilDeterminant, polynomialAt } from '../../../src/linalg/determinant'
import { rank } from '../../../src/linalg/echelon'
import { Matrix } from '../../../src/linalg/matrix'
import { kernel } from '../../../src/linalg/subspaces'
import { fixedModes } from '../../../src/analysis/characteristic'
import { System } from '../../../src/systems/system'
import { forAll } from '../../support/for-all'
import { integerMatrices, regularPlants } from '../../support/matrices'
import { errorOf, expectClaims } from '../../support/worksheet'
import { monicDeterminant, plantedPairs, targets } from '../plants'

const asPoles = (p) => [U.toScalar(p, 's')]

describe('standard systems', () => {
  test('any poles that include the planted fixed modes are placed, and no others', () => {
    forAll(
      [plantedPairs, targets],
      ({ A, B, order, fixed }, ofDegree) => {
        const sys = new System({ A, B })
        const target = U.multiply(ofDegree(order), fixed)
        const { K } = place(sys, asPoles(target))
        expect(monicDeterminant(sys.E, A.subtract(B.multiply(K)))).toBe(String(target))
        if (fixed.length === 1) return
        const refused = place(sys, new Array(A.rows).fill(-100))
        expect([refused.status, String(refused.fixedModes)]).toEqual(['impossible', String(U.toScalar(fixed, 's'))])
      },
      15,
    )
  })

  test('the gain is the same with a derivation, and an observer is its transpose', () => {
    forAll(
      [plantedPairs, targets],
      ({ A, B, order, fixed }, ofDegree) => {
        const [sys, poles] = [new System({ A, B }), asPoles(U.multiply(ofDegree(order), fixed))]
        expect(
          placeObserver(sys.dual(), poles)
            .L.transpose()
            .equals(explain(place, sys, poles).value.K),
        ).toBe(true)
      },
      5,
    )
  })

  test('a stiff plant, whose Kalman matrix is singular to double precision, gets the gain of the residue formula', () => {
    const modes = Array.from({ length: 16 }, (_, k) => rational(10).power(k - 8))
    const target = U.fromRoots(modes.map((_, k) => rational(-k - 1)))
    const { K } = place(
      new System({ A: Matrix.diagonal(modes), B: Matrix.vector(modes.map(() => ONE)) }),
      asPoles(target),
    )
    const slope = U.derivative(U.fromRoots(modes))
    expect(K.entries.map(String)).toEqual(
      modes.map((mode) => String(U.evaluate(target, mode).divide(U.evaluate(slope, mode)))),
    )
  })

  test('a large plant with several inputs', () => {
    forAll(
      [integerMatrices(14), integerMatrices(14, 3), targets],
      (A, B, ofDegree) => {
        const target = ofDegree(14)
        const { K } = place(new System({ A, B }), asPoles(target))
        expect(monicDeterminant(Matrix.identity(14), A.subtract(B.multiply(K)))).toBe(String(target))
      },
      2,
    )
  })

  test('several inputs give the gain that a person would write', () => {
    expectClaims(`
      check place(ss(zeros(2), eye(2)), {-100 + 100i, -100 - 100i}).K == [100 -100; 100 100]
      check place(ss([1 5; 0 2], eye(2)), {-1, -2}).K == [3 0; 0 3]
      check place(ss([1 2; 3 4], [1 1; 0 1]), s^2 - 5*s - 2).K == zeros(2)
      check norm(place(ss(diag([1 2 3 4]), eye(4)), {-1, -2, -3, -4}).K, inf) <= 8`)
  })

  test('symbols in the plant and in the poles, radicals, and delays', () => {
    expectClaims(`
      symbols a, b, w
      check place(ss([0 1; a 0], [0; b]), {-w + i, -w - i}).K == [(w^2 + 1 + a)/b, 2*w/b]
      check charpoly(place(ss([a 1 0; 0 0 1; 1 b 0], [1 0; 0 0; 0 1]), {w, w, -1}).closedLoop) == (s - w)^2*(s + 1)
      check charpoly(place(ss([0 1; 1 0], eye(2)), {-sqrt(2), -1}).closedLoop) == (s + sqrt(2))*(s + 1)
      check place(delaySystem(A = {1, 2}, B = {1, 1}), z^3).fixedModes == z + 1
      delayed = delaySystem(A = {1, 3}, B = {1, 1})
      check charpoly(closedLoop(delayed, place(delayed, z^3).K)) == z^3
      check charpoly(place(system(A = 1, B = 1, time = "discrete", alpha = 1/2, memory = 2), z^3).closedLoop) == z^3`)
    expect(errorOf('place(ss(eye(2), eye(2)), {i, 1})')).toMatch(/conjugate/)
    expect(errorOf('place(ss(eye(2), eye(2)), {1})')).toMatch(/has 2 poles, but 1/)
  })
})

describe('descriptor systems', () => {
  const withGain = regularPlants({ finite: 2, index: 3 }).chain((plant) =>
    fc.tuple(fc.constant(plant), integerMatrices(plant.B.columns, plant.A.rows, { min: -1, max: 1 })),
  )

  test('the order of any regular loop is attainable, with any poles besides the fixed ones', () => {
    forAll(
      [withGain, targets],
      ([{ E, A, B }, planted], ofDegree) => {
        const sys = new System({ E, A, B })
        const order = U.degree(pencilDeterminant(E, A.subtract(B.multiply(planted))))
        if (order < 0) return
        const fixed = fixedModes(sys)
        const target = U.multiply(ofDegree(order - U.degree(fixed)), fixed)
        expect(
          monicDeterminant(E, A.subtract(B.multiply(place(sys, target.length > 1 ? asPoles(target) : []).K))),
        ).toBe(String(target))
      },
      40,
    )
  })

  test('every order is solved or proved impossible, and a strongly controllable system has them all', () => {
    forAll(
      [regularPlants({ finite: 2, index: 3 }), fc.nat(9)],
      ({ E, A, B }, seed) => {
        if (rank(E) === E.rows) return
        const sys = new System({ E, A, B })
        const { status } = place(sys, new Array(seed % (rank(E) + 1)).fill(-7))
        expect(status).not.toBe('not found')
        if (isControllable(sys)) expect(status).toBe('solved')
      },
      40,
    )
  })

  test('a region is reached exactly when the system is impulse controllable and its fixed modes lie there', () => {
    forAll(
      [regularPlants({ finite: 2, index: 3 }), fc.constantFrom(halfPlane(-1), disk('-2 + i', 2))],
      ({ E, A, B }, region) => {
        const sys = new System({ E, A, B })
        const design = place(sys, region)
        const isPossible = isControllable(sys, 'impulse') && isStabilizable(sys, region)
        expect(design.status).toBe(isPossible ? 'solved' : 'impossible')
        if (isPossible) expect(isAdmissible(design.closedLoop, region)).toBe(true)
      },
      40,
    )
  })

  test('singular pencils, and orders that no loop has', () => {
    expectClaims(`
      check charpoly(place(system(E = [1 0; 0 0], A = [0 1; 0 0], B = [0; 1]), {-3}).closedLoop) == s + 3
      check place(system(E = [1 0; 0 0], A = [0 1; 0 0], B = [1; 0]), {-3}).fixedModes == 0
      shift = system(E = [0 1 0; 0 0 1; 0 0 0], A = eye(3), B = [0; 1; 0])
      check charpoly(place(shift, {-1}).closedLoop) == s + 1
      check place(shift, {-1, -2}).status == "impossible"
      check place(system(E = [1 0; 0 0], A = eye(2), B = [1; 0]), {}).status == "impossible"`)
  })
})

describe('discs', () => {
  test('the poles are shared among the discs, in conjugate pairs', () => {
    expectClaims(`
      sys = ss([0 1 0 0; 0 0 1 0; 0 0 0 1; 1 2 3 4], [0; 0; 0; 1])
      upper = disk(1/2 + i/2, 1/5)
      lower = disk(1/2 - i/2, 1/5)
      loop = place(sys, {upper, lower, disk(-3/5 - i/10, 3/10), disk(0, 1/5)}).closedLoop
      check poles(loop) == {1/2 + i/2, 1/2 - i/2, -3/5, 0}
      check countPoles(place(sys, {upper, lower, disk(0, 1/5)}, counts = {0, 0, 4}).closedLoop, disk(0, 1/5)).inside == 4
      shifted = disk(4/5 - i/2, 1/5)
      check countPoles(place(sys, {upper, shifted}).closedLoop, shifted).inside == 2
      check place(sys, upper).status == "impossible"
      check place(ss(1, 1), {upper, lower}).status == "impossible"`)
    expect(errorOf('place(ss(1, 1), {disk(0, 1), disk(3, 1)}, counts = {1, 1})')).toMatch(/add up to 2/)
    expect(errorOf('place(ss(1, 1), {disk(0, 1), halfPlane(0)})')).toMatch(/discs only/)
  })

  test('fixed modes may lie in different discs, but not on an edge; a symbolic one is assumed inside', () => {
    const results = expectClaims(`
      sys = ss([0 2 0; 1 0 0; 0 0 9], [0; 0; 1])
      check place(sys, {disk(1.4, 0.1), disk(-1.4, 0.1)}).status == "solved"
      check place(sys, {disk(1.4, 0.1), disk(0, sqrt(2))}).fixedModes == s^2 - 2
      check place(ss(diag([-3 -4]), [1; 1]), halfPlane(-2)).K == [0 0]
      symbols a
      place(ss(diag([a 1]), [0; 1]), halfPlane(0)).K`)
    expect(JSON.stringify(results.at(-1).assumptions)).toMatch(/a < 0/)
  })
})

describe('part of the spectrum', () => {
  test('the fixed modes can be kept, and the gain vanishes on them', () => {
    forAll(
      [plantedPairs, targets],
      ({ A, B, order, fixed }, ofDegree) => {
        const { K } = place(new System({ A, B }), asPoles(ofDegree(order)), {
          keep: fixed.length > 1 ? asPoles(fixed) : [],
        })
        expect(monicDeterminant(Matrix.identity(A.rows), A.subtract(B.multiply(K)))).toBe(
          String(U.multiply(ofDegree(order), fixed)),
        )
        const isApart = U.gcd(U.divide(characteristicPolynomial(A), fixed).quotient, fixed).length === 1
        if (isApart) expect(K.multiply(kernel(polynomialAt(fixed, A))).isZero()).toBe(true)
      },
      20,
    )
  })

  test('copies of a repeated eigenvalue, a fixed mode, and a descriptor system', () => {
    expectClaims(`
      check place(ss(eye(2), [1; 0]), {-1}, move = {1}).K == [2 0]
      check rank(place(ss(eye(2), [1 2; 3 4]), {-1}, move = {1}).K) == 1
      check poles(place(ss([1 1; 0 1], [1; 0]), {-1}, move = {1}).closedLoop) == {-1, 1}
      check place(ss(diag([1 2 -3]), [1; 0; 1]), {-1, -2}, keep = halfPlane(0)).fixedModes == s - 2
      sys = system(E = blockDiag(eye(2), [0 1; 0 0]), A = diag([-5 2 1 1]), B = [1; 1; 0; 1])
      same = place(sys, {-1}, move = {2})
      check same.K == [0 3 0 0]
      free = place(sys, halfPlane(0), keep = halfPlane(0))
      check isAdmissible(free.closedLoop) and free.K[1] == 0`)
    expect(errorOf('place(ss(diag([1 2]), [1; 1]), {-1}, move = {3})')).toMatch(/must name eigenvalues/)
    expect(errorOf('place(ss(diag([1 2]), [1; 1]), {-1, -2}, move = {1})')).toMatch(/moves 1 eigenvalue, but it has 2/)
    expect(errorOf('symbols a\nplace(ss(diag([a 2]), [1; 1]), {-1}, keep = halfPlane(0))')).toMatch(
      /list those that move/,
    )
  })

  test('a quadratic factor is split exactly, and a cubic one in many digits or on request exactly', () => {
    expectClaims(`
      r = place(ss([0 1; 2 0], [0; 1]), {-1}, keep = halfPlane(0))
      check not r.approximate and r.K == [2 + sqrt(2), 1 + sqrt(2)]
      sys = ss([0 1 0; 0 0 1; 2 0 0], [0; 0; 1])
      c = root(s^3 - 2, 3)
      K = [2 + c^2, c + c^2, 1 + c]
      check place(sys, {-1}, move = {c}, method = "exact").K == K
      near = place(sys, {-1}, keep = halfPlane(0), digits = 30)
      check near.approximate and near.drift < 1e-30
      check near.K ~~ K within 1e-30
      check place(sys, {-1}, move = {decimal(c, 8)}).K ~~ K within 1e-12
      check place(ss(sys.A, zeros(3, 1)), {-1}, keep = halfPlane(0)).fixedModes == s^3 - 2`)
    expect(errorOf('place(ss([0 1 0; 0 0 1; 2 0 0], [0; 0; 1]), {-1}, move = {root(s^3 - 2, 1)})')).toMatch(
      /complex pair/,
    )
  })

  test('the unstable poles of any plant can be moved into a small disc', () => {
    forAll(
      [regularPlants({ finite: 5, index: 2, blocks: 1 })],
      ({ E, A, B }) => {
        const sys = new System({ E, A, B })
        const design = place(sys, disk(-3, '1/100'), { keep: halfPlane(0) })
        expect(design.status).not.toBe('not found')
        if (design.status === 'solved') expect(isAdmissible(design.closedLoop)).toBe(true)
        else expect(isControllable(sys, 'strong')).toBe(false)
      },
      15,
    )
  })
})

test('an inexact plant gets a rounded gain, unless it may have a fixed mode', () => {
  expectClaims(`d = c2d(ss([0 1 0; 0 0 1; -1 -2 -3], [0; 0; 1]), 0.1);
    r = place(d, {1/2, 1/3, 1/4});
    check r.approximate and r.drift < 1e-10
    check trace(decimal(d.A, 30) - decimal(d.B, 30)*r.K) ~~ 13/12 within 1e-12
    check place(decimal(ss(sqrt(2)*eye(2), [1; sqrt(3)])), {-1, -2}).status == "not found"
    check place(decimal(ss([sqrt(2) sqrt(3); sqrt(5) sqrt(2) + sqrt(3) - sqrt(5)], [1; 1])), {-1, -2}).status == "not found"`)
})
