import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { symbol } from '../../src/algebra/rational-function'
import { Recorder } from '../../src/core/steps'
import { sumOfMatrices } from '../../src/linalg/blocks'
import { characteristicPolynomial } from '../../src/linalg/determinant'
import { solve } from '../../src/linalg/echelon'
import { Matrix } from '../../src/linalg/matrix'
import { spectralSplit } from '../../src/pencil/spectral-split'
import { CONVERSIONS, toStateSpace } from '../../src/systems/state-space'
import { System } from '../../src/systems/system'
import { forAll } from '../support/for-all'
import { invertibleMatrices, regularPlants } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const s = symbol('s')

const resolve = (E, A, B) => solve(E.scale(s).subtract(A), B)

/** The transfer matrix from u to x that a result describes. */
function described({ system, V, X }) {
  const terms = X.map((term, j) => term.scale(s.power(j)))
  return V.multiply(resolve(system.E, system.A, system.B)).add(sumOfMatrices(terms, V.rows, system.B.columns))
}

/** With `quiet`, the input is kept out of all equations that would differentiate it. */
function plant({ E, A, B, C }, quiet: boolean) {
  const { Pl, K } = spectralSplit({ E, A }, B)
  return new System({ E, A, B: quiet && K.length > 1 ? Pl.multiply(B).add(A.multiply(K.at(-1))) : B, C })
}

describe('toStateSpace', () => {
  it('recovers the planted dynamics by every method, exactly where the method applies', () => {
    forAll([regularPlants({ index: 3 }), fc.boolean()], (planted, quiet) => {
      const sys = plant(planted, quiet)
      const x = resolve(sys.E, sys.A, sys.B)
      const isProper = (M) =>
        M.entries.every((entry) => {
          const [top, bottom] = entry.asQuotient().map((part) => part.coefficientsIn('s').length)
          return top <= bottom
        })
      const applies = { shuffle: true, extended: planted.index <= 2 && isProper(x) }
      for (const method of CONVERSIONS) {
        const result = toStateSpace(sys, method)
        expect(result.status !== 'not found').toBe(applies[method] ?? planted.index <= 1)
        if (result.status === 'not found') continue
        expect(result.derivatives).toBe(isProper(x) ? 'none' : isProper(sys.C.multiply(x)) ? 'state' : 'output')
        expect(String(characteristicPolynomial(result.system.A))).toBe(String(characteristicPolynomial(planted.J)))
        expect(described(result).equals(x)).toBe(true)
        expect(result.X.length === 1 || !result.X.at(-1).isZero()).toBe(true)
        expect(String(toStateSpace(sys, method, undefined, new Recorder()).V)).toBe(String(result.V))
      }
    })
  })

  it('takes any mixture of the planted dynamic variables as the state', () => {
    const cases = regularPlants().chain((planted) => fc.tuple(fc.constant(planted), invertibleMatrices(planted.J.rows)))
    forAll(
      [cases],
      ([{ E, A, B, Q, J }, T]) => {
        const sys = new System({ E, A, B, C: Matrix.zeros(1, A.rows) })
        const result = toStateSpace(sys, 'shuffle', T.multiply(Q.sliceRows(0, J.rows)))
        expect(result.status).toBe('solved')
        expect(result.system.A.multiply(T).equals(T.multiply(J))).toBe(true)
      },
      25,
    )
  })

  it('says where derivatives of the input occur', () => {
    expectClaims(`
      r = toStateSpace(system(E = [0 1; 0 0], A = eye(2), B = [0; -1]))
      check r.warning != null and r.derivatives == "output" and r.X == {[0; 1], [1; 0]}
      sys = system(E = [0 1; 0 0], A = eye(2), B = [0; -1], C = [0 1])
      r = toStateSpace(sys)
      check r.status == "solved" and r.derivatives == "state" and r.system.D == 1 and size(r.V) == [2 0]
      check toStateSpace(sys, method = "extended").status == "not found"`)
  })

  it('converts at index 3, where the extended shuffle stops', () => {
    expectClaims(`
      sys = system(E = blockDiag(1, [0 1 0; 0 0 1; 0 0 0]), A = diag([-1 1 1 1]), B = [1; 1; 0; 0])
      check toStateSpace(sys, method = "extended").status == "not found"
      r = toStateSpace(sys)
      check r.derivatives == "none" and r.system.A == -1 and r.X == {[0; -1; 0; 0]}`)
  })

  it('keeps hidden modes, and returns the constraint of the unreduced model', () => {
    expectClaims(`
      sys = system(E = [1 0 0; 0 1 0; 0 0 0], A = [2 0 0; 0 -1 0; 0 1 -1], B = [0; 1; 0], C = [0 0 1])
      r = toStateSpace(sys, method = "extended")
      check charpoly(r.system) == (s - 2)*(s + 1) and charpoly(r.unreduced) == s*(s - 2)*(s + 1)
      check r.constraint == r.Omega'*sys.A*r.unreducedV and rank(r.constraint) == 1
      check r.unreducedS*r.unreducedV == eye(3)`)
  })

  it('proves that a choice is not a state', () => {
    expectClaims(`
      sys = system(E = diag([1 1 0]), A = [0 1 0; -1 0 0; 1 0 -1], B = [0; 1; 1])
      check toStateSpace(sys).S == [1 0 0; 0 1 0]
      direct = toStateSpace(sys, state = [0 0 1; 0 1 0])
      check direct.status == "impossible" and direct.witness == [1; 0]
      dependent = toStateSpace(sys, state = [1 0 0; 2 0 0])
      check dependent.status == "impossible" and dependent.witness*[1; 2] == 0
      check toStateSpace(sys, state = [1 0 0]).status == "impossible"`)
    expect(errorOf('toStateSpace(ss(eye(2)), state = [1 0 0])')).toMatch(/needs 2 columns/)
  })

  it('keeps the time and the order, and takes systems without inputs', () => {
    expectClaims(`
      r = toStateSpace(system(E = [1 0; 0 0], A = [0 1; 1 -2], time = "discrete", alpha = 1/2))
      check r.system == system(A = 1/2, C = [1; 1/2], time = "discrete", alpha = 1/2)`)
  })

  it.each(CONVERSIONS)('by %s refuses singular pencils, also after substitution', (method) => {
    expect(errorOf(`toStateSpace(system(E = [1 0; 0 0], A = [0 1; 0 0]), method = "${method}")`)).toMatch(/singular/)
    const symbolic = `symbols k\nr = toStateSpace(system(E = [1 0; 0 0], A = [1 0; 0 k]), method = "${method}")`
    expect(errorOf(`${symbolic}\nsubs(r, k = 0)`)).toMatch(/assuming k != 0/)
  })

  it('notes what an improper answer assumes', () => {
    const text =
      'symbols k\nr = toStateSpace(system(E = [0 1; 0 0], A = eye(2), B = [0; 1], C = [k 1]))\nsubs(r, k = 0)'
    expect(errorOf(text)).toMatch(/assuming k != 0/)
  })
})

describe('restrictedEquivalence', () => {
  it('keeps the transfer matrix, and needs invertible factors', () => {
    expectClaims(`
      sys = system(E = [1 2; 2 4], A = [0 1; 1 1], B = [1; 3], C = [1 -1], D = 2)
      check transfer(restrictedEquivalence(sys, [1 2; 3 4], [0 1; 1 5])) == transfer(sys)`)
    expect(errorOf('restrictedEquivalence(ss(eye(2)), eye(2), ones(2))')).toMatch(/right is singular/)
    expect(errorOf('restrictedEquivalence(ss(eye(2)), 1, eye(2))')).toMatch(/left is 1 by 1/)
  })
})
