import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { sqrt } from '../../src/algebra/algebraic'
import { rational } from '../../src/algebra/rational'
import { exact } from '../../src/index'
import { Matrix } from '../../src/linalg/matrix'
import { floatRiccati } from '../../src/numeric/riccati'
import { toFloatMatrix } from '../../src/spectrum/eigenvalues'
import { hamiltonianOf, stabilizingSolution } from '../../src/spectrum/riccati'
import { byNewtonSteps, bySignIteration } from '../../src/spectrum/riccati-refinement'
import { binaryExponent, fromFloatMatrix, rationalized, roundedMatrix } from '../../src/spectrum/rounding'
import { forAll } from '../support/for-all'
import { integerMatrices } from '../support/matrices'

const M = (text: string) => exact(text) as Matrix
const distance = (X, Y) => binaryExponent(rationalized(X.subtract(Y), 400))

/** The weights are chosen so that a given P, gain and stable loop solve the equation. R may be indefinite. */
const planted = fc
  .tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 0, max: 3 }), fc.constantFrom('continuous', 'discrete'))
  .chain(([n, m, time]) =>
    fc
      .tuple(integerMatrices(n), integerMatrices(n), integerMatrices(n, m), integerMatrices(m, n), fc.boolean())
      .map(([X, Y, B, K, isIndefinite]) => {
        const P = Y.multiply(Y.transpose()).add(Matrix.identity(n))
        const loop = time === 'discrete' ? X.scale(rational(1, 17)) : X.subtract(Matrix.identity(n).scale(rational(17)))
        const A = loop.add(B.multiply(K))
        const [At, Bt, Kt] = [A, B, K].map((part) => part.transpose())
        const W = Matrix.identity(m).map((entry, i) => (isIndefinite && i === 0 ? entry.negate() : entry))
        const R = time === 'discrete' ? W.subtract(Bt.multiply(P, B)) : W
        const S = Kt.multiply(W).subtract(time === 'discrete' ? At.multiply(P, B) : P.multiply(B))
        const change = time === 'discrete' ? At.multiply(P, A).subtract(P) : At.multiply(P).add(P.multiply(A))
        return { equation: { A, B, Q: Kt.multiply(W, K).subtract(change), R, S, time }, P, K }
      }),
  )

describe('Riccati equations', () => {
  it('finds a planted rational solution exactly', () => {
    forAll(
      [planted],
      ({ equation, P, K }) => {
        const found = stabilizingSolution(equation, 60) as never as { P: Matrix; K: Matrix; bits: number }
        expect([found.bits, String(found.P), String(found.K)]).toEqual([Infinity, String(P), String(K)])
      },
      25,
    )
  })

  it('approaches it in doubles, by Newton steps and by the sign function', () => {
    forAll(
      [planted],
      ({ equation, P }) => {
        const { time, ...matrices } = equation
        const floats = Object.fromEntries(
          Object.entries(matrices).map(([name, X]) => [name, toFloatMatrix(X as Matrix)]),
        )
        expect(distance(fromFloatMatrix(floatRiccati({ ...floats, time } as never)!.P), P)).toBeLessThan(-3)
        const refined = byNewtonSteps(equation, 200)
        if (refined ?? time === 'continuous') expect(distance(refined.P, P)).toBeLessThan(-190)
        expect(distance(bySignIteration(equation, hamiltonianOf(equation)!, 60).P, P)).toBeLessThan(-50)
      },
      12,
    )
  })

  it('gives many digits of an irrational solution', () => {
    const equation = {
      A: M('[0 1; 0 0]'),
      B: M('[0; 1]'),
      Q: M('[1 0; 0 1]'),
      R: M('[1]'),
      time: 'continuous' as const,
    }
    const found = stabilizingSolution(equation, 300)
    const root = sqrt(rational(3))
    const P = Matrix.of(2, 2, [root, rational(1), rational(1), root])
    expect(found.status === 'solved' && distance(found.P, P)).toBeLessThan(-299)
  })

  it('proves that there is none', () => {
    const status = (A, B, Q, time) => stabilizingSolution({ A: M(A), B: M(B), Q: M(Q), R: M('[1]'), time }, 60).status
    expect(status('[0 1; -1 0]', '[0; 1]', '[0 0; 0 0]', 'continuous')).toBe('impossible')
    expect(status('[-1]', '[1]', '[0]', 'discrete')).toBe('impossible')
    expect(status('[2]', '[0]', '[1]', 'continuous')).toBe('impossible')
  })
})

describe('rounding', () => {
  it('rounds to decimals, keeps small fractions and drops noise', () => {
    const data = Float64Array.of(1 / 3, Math.SQRT2, 1e-17, -1e-3 * Math.PI)
    expect(roundedMatrix({ rows: 1, columns: 4, data }, 8).equals(M('[1/3 1.4142136 0 -0.0031415927]'))).toBe(true)
  })
})
