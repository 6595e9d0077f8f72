import fc from 'fast-check'
import { expect, it } from 'vitest'
import * as pw from '../../src/index'
import { beside, blockDiagonal, stack } from '../../src/linalg/blocks'
import { Matrix } from '../../src/linalg/matrix'
import { rationalFunctions } from '../support/arbitraries'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices, regularPlants } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const systemOf = ({ E, A, B, C }) => pw.system({ E, A, B, C })
const plants = regularPlants({ finite: 2, index: 3 }).map(systemOf)
const scrambled = (sys) =>
  fc
    .tuple(invertibleMatrices(sys.A.rows), invertibleMatrices(sys.A.rows))
    .map(([P, Q]) =>
      sys.with({ E: P.multiply(sys.E, Q), A: P.multiply(sys.A, Q), B: P.multiply(sys.B), C: sys.C.multiply(Q) }),
    )

it('gives C (sE - A)^-1 B at a point, by both routes', () => {
  forAll(
    [fc.oneof(plants, regularPlants({ finite: 14, index: 3 }).map(systemOf))],
    (sys) => {
      const point = pw.exact('101/7')
      const expected = sys.C.multiply(pw.linsolve(sys.E.scale(point).subtract(sys.A), sys.B))
      expect(pw.subs(pw.transfer(sys), { s: point }).equals(expected)).toBe(true)
    },
    30,
  )
})

it('realizes any transfer matrix, with a system that is controllable, observable and has no constant mode', () => {
  forAll(
    [plants],
    (sys) => {
      const G = pw.transfer(sys)
      const least = pw.realize(G)
      expect(pw.transfer(least).equals(G)).toBe(true)
      expect([pw.isControllable(least), pw.isObservable(least)]).toEqual([true, true])
      expect(pw.weierstrassForm(least).infiniteBlocks).not.toContain(1)
      expect(pw.minimalRealization(sys).A.rows).toBe(least.A.rows)
      expect(pw.minimalRealization(sys, { keepD: true }).D.equals(sys.D)).toBe(true)
    },
    30,
  )
})

it('realizes with symbols', () => {
  forAll([rationalFunctions], (g) => expect(pw.transfer(pw.realize(g)).get(0, 0).equals(g)).toBe(true), 25)
})

it('finds planted uncontrollable and unobservable parts', () => {
  const core = pw.realize('(s^3 + 1)/(s - 7)')
  const planted = fc.tuple(fc.nat(2), fc.nat(2), fc.nat(2)).chain((sizes) => {
    const modes = sizes.map((size, part) =>
      Matrix.diagonal(Array.from({ length: size }, (_, k) => pw.exact(10 * part + k))),
    )
    const ones = (size, on) => pw.ones(size, 1).scale(pw.exact(Number(on)))
    const sys = pw.system({
      E: blockDiagonal(core.E, ...sizes.map((size) => Matrix.identity(size))),
      A: blockDiagonal(core.A, ...modes),
      B: stack(core.B, ...sizes.map((size, part) => ones(size, part === 0))),
      C: beside(core.C, ...sizes.map((size, part) => ones(size, part === 1).transpose())),
      D: core.D,
    })
    return fc.tuple(fc.constant(sizes), scrambled(sys))
  })
  forAll(
    [planted],
    ([sizes, sys]) => {
      const parts = pw.kalmanDecomposition(sys)
      expect(parts.blockSizes).toEqual([4, ...sizes])
      expect([parts.controllableDimension, parts.observableDimension]).toEqual([4 + sizes[0], 4 + sizes[1]])
      expect(pw.isEquivalent(parts.minimal, core)).toBe(true)
    },
    15,
  )
})

it('knows scrambled systems to be equivalent, minimal or not', () => {
  const sparse = regularPlants({ finite: 2, index: 2, inputs: 1, outputs: 1 }).map(systemOf)
  forAll(
    [sparse.chain((sys) => fc.tuple(fc.constant(sys), scrambled(sys)))],
    ([sys, other]) => expect(pw.isEquivalent(sys, other)).toBe(true),
    25,
  )
  expectClaims(`check not isEquivalent(ss(eye(2), [1; 0], [0 1]), ss(eye(2), [1; 0], [0 0]))
    check not isEquivalent(ss([1 1; 0 1], [0; 0], [0 1]), ss([1 1; 0 1], [0; 0], [1 0]))
    check isEquivalent(system(E = [1 0], A = [0 1], B = 1, C = [1 0]), system(E = [2 0], A = [0 1], B = 1, C = [2 0]))`)
})

it('joins systems as their transfer matrices say', () => {
  const square = regularPlants({ finite: 2, blocks: 1, index: 2 }).chain(({ E, A }) =>
    fc
      .tuple(integerMatrices(A.rows, 2), integerMatrices(2, A.rows), integerMatrices(2, 2, { min: -1, max: 1 }))
      .map(([B, C, D]) => pw.system({ E, A, B, C, D })),
  )
  forAll(
    [square, square],
    (first, second) => {
      const [G1, G2, I] = [pw.transfer(first), pw.transfer(second), Matrix.identity(2)]
      expect(pw.transfer(pw.series(first, second)).equals(G2.multiply(G1))).toBe(true)
      expect(pw.transfer(pw.parallel(first, second)).equals(G1.add(G2))).toBe(true)
      const gap = I.add(G1.multiply(G2))
      if (pw.det(gap).isZero()) expect(() => pw.feedback(first, second)).toThrow(/singular/)
      else expect(gap.multiply(pw.transfer(pw.feedback(first, second))).equals(G1)).toBe(true)
      if (pw.det(G1).isZero()) expect(() => pw.inv(first)).toThrow(/singular/)
      else expect(pw.transfer(pw.inv(first)).multiply(G1).equals(I)).toBe(true)
    },
    15,
  )
  expectClaims('check transfer(feedback(ss(0, 1, 1, -1))) == 1 - s')
})

it('discretises by the three maps', () => {
  forAll(
    [plants],
    (sys) => {
      const at = (point) => pw.subs(pw.transfer(sys), { s: point })
      expect(pw.transfer(pw.discretize(sys, '1/13', 'euler')).equals(at('13*(z - 1)'))).toBe(true)
      expect(pw.transfer(pw.discretize(sys, '1/13', 'tustin')).equals(at('26*(z - 1)/(z + 1)'))).toBe(true)
    },
    15,
  )
  expectClaims(`assume h > 0
    d = discretize(ss([0 1; 0 0], [0; 1]), h)
    check d.A == [1 h; 0 1] and d.B == [h^2/2; h]
    check discretize(ss([0 1; -1 0], [0; 1]), pi/2).B == [1; 1]
    held = discretize(system(E = diag([1 0]), A = [-1 0; 1 -1], B = [1; 1], C = [0 1]), 1)
    check transfer(held) == 1 + (1 - exp(-1))/(z - exp(-1))
    check isStable(held)`)
  expect(errorOf('discretize(system(E = [0 1; 0 0], A = eye(2), B = [0; 1]), 1)')).toMatch(/impulses/)
})

it('finds the zeros of square, tall and degenerate systems', () => {
  expectClaims(`check invariantZeros(realize([(s - 1)/(s + 2); (s - 1)*(s - 3)/(s + 2)^2])) == {1}
    check invariantZeros(realize([(s - 1)/(s + 2), 0; 0, (s + 2)/(s - 1)])) == {1, -2}
    check zeroPolynomial(realize([1 1; 1 1]*(s^2 + 1)/s^3)) == s^2 + 1
    check tzero(ss(diag([-1 5]), [1; 0], [1 1])) == {5}
    symbols a
    check zeroPolynomial(ss([0 1; 0 0], [0; 1], [a 1])) == s + a`)
})

it('gives fractional and delayed transfer functions, and their frequency responses', () => {
  expectClaims(`check transfer(system(A = -1, B = 1, alpha = 1/2)) == 1/(sqrt(s) + 1)
    check transfer(delaySystem(A = {0, 1/2}, B = {1, 3})) == (z + 3)/(z^2 - 1/2)
    check subs(transfer(delaySystem(A = {1, 4/3}, B = 1, alpha = 1/2)), z = 4/3) == -3/4
    check frequencyResponse(system(A = 0, B = 1, alpha = 1/2), 1) == (1 - i)/sqrt(2)
    check frequencyResponse(ss(0, 1, 1, 0, 1/2), [0 pi]) == {1, -i}`)
  expect(errorOf('frequencyResponse(ss(0, 1, 1), 0)')).toMatch(/denominator/)
})

it('tells sample times apart, and takes the Caputo order 1 for the derivative', () => {
  expectClaims(`
    check not isEquivalent(ss(1/2, 1, 1, 0, 1), ss(1/2, 1, 1, 0, 2))
    check isEquivalent(ss(1/2, 1, 1, 0, 1), ss(1/2, 1, 1, 0, -1))
    sys = system(A = -1, B = 1, alpha = 1)
    check isEquivalent(sys, ss(-1, 1)) and lyapunov(sys) == 1/2 and discretize(sys, 1).A == exp(-1)`)
})

it('joins a system to a transfer matrix', () => {
  expectClaims('check transfer(feedback(ss(-1, 1, 1), 1/s)) == s/(s^2 + s + 1)')
})
