import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { ONE, product, rational, ZERO } from '../../src/algebra/rational'
import { symbol } from '../../src/algebra/rational-function'
import { range } from '../../src/core/arrays'
import { Recorder } from '../../src/core/steps'
import { decouplability, decouple, decouplingIndices } from '../../src/design/decoupling'
import { fromBlocks } from '../../src/linalg/blocks'
import { determinant } from '../../src/linalg/determinant'
import { solve } from '../../src/linalg/echelon'
import { Matrix } from '../../src/linalg/matrix'
import { System } from '../../src/systems/system'
import { forAll } from '../support/for-all'
import { integerMatrices, regularPencils } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const s = symbol('s')

/** Square plants with many zero entries, so that higher indices and refusals occur. */
function plants(structure = {}) {
  const sparse = (rows, columns) =>
    integerMatrices(rows, columns, { min: -2, max: 2 }).map((M) => M.map((x) => (x.abs().equals(ONE) ? x : ZERO)))
  return fc
    .tuple(regularPencils({ index: 3, blocks: 1, ...structure }), fc.integer({ min: 1, max: 2 }), fc.boolean())
    .chain(([{ E, A, P, Q }, m, direct]) =>
      fc
        .tuple(sparse(A.rows, m), sparse(m, A.rows), sparse(m, m))
        .map(([B, C, D]) => new System({ E, A, B: P.multiply(B), C: C.multiply(Q), D: direct ? D : undefined })),
    )
}

/** The loop from its gains alone, in the frequency domain. */
function loopOf({ E, A, B, C, D }, { K, Kd, G }) {
  const feedback = K.add(Kd.scale(s))
  const pencil = E.scale(s).subtract(A).add(B.multiply(feedback))
  const x = solve(pencil, B.multiply(G))
  return { T: C.multiply(x).add(D.multiply(G.subtract(feedback.multiply(x)))), characteristic: determinant(pencil) }
}

const zerosOf = ({ E, A, B, C, D }) =>
  determinant(
    fromBlocks([
      [E.scale(s).subtract(A), B.negate()],
      [C, D],
    ]),
  )

const expectProportional = (a, b) => expect(a.divide(b).symbols().length === 0 && !a.isZero()).toBe(true)

/** Asks for the poles -1, -2, ... in as many as each channel takes, and checks all that is promised. */
function expectDecoupling(sys, method, step) {
  const { indices } = decouplingIndices(sys, step)
  const isDirect = (i) => step && !sys.D.selectRows([i]).isZero()
  const poles = indices.map((d, i) => range(isDirect(i) ? d : d + 1).map((k) => rational(-1 - i - k)))
  const result = decouple(sys, method, { poles, step })
  expect(result.status === 'solved').toBe(!determinant(decouplingIndices(sys, step).Bstar).isZero())
  if (result.status !== 'solved') return
  const zero = step ? ONE.subtract(s.multiply(step).divide(rational(2))) : ONE
  const denominators = poles.map((list) => product(list.map((pole) => ONE.subtract(s.divide(pole)))))
  const wanted = Matrix.diagonal(denominators.map((denominator, i) => zero.power(indices[i]).divide(denominator)))
  const { T, characteristic } = loopOf(sys, result)
  expect(String(T)).toBe(String(wanted))
  expect(result.Kd.equals(result.K.scale((step ?? ZERO).divide(rational(-2))))).toBe(true)
  expectProportional(characteristic, result.hiddenModes.multiply(product(denominators)))
  expectProportional(characteristic, zerosOf(sys).divide(determinant(wanted)))
  expect(String(decouple(sys, method, { poles, step }, new Recorder()).K)).toBe(String(result.K))
}

describe('decouple on random plants', () => {
  it('succeeds with derivative feedback exactly when the transfer matrix is nonsingular', () => {
    forAll([plants()], (sys) => {
      const result = decouple(sys, 'pd', {})
      expect(result.status).toBe(zerosOf(sys).isZero() ? 'impossible' : 'solved')
      expect(decouplability(sys, 'pd').holds).toBe(result.status === 'solved')
      if (result.status === 'solved') expectDecoupling(sys, 'pd', result.step)
    })
  })

  it('keeps its promise at a given step, and by static feedback', () => {
    forAll([plants({ index: 1, finite: 4 })], (sys) => {
      if (!determinant(sys.E.subtract(sys.A)).isZero()) expectDecoupling(sys, 'pd', rational(2))
      expectDecoupling(sys, 'static', undefined)
    })
  })

  it('makes the static gain the identity with a stable loop, or proves that it cannot', () => {
    forAll(
      [plants()],
      (sys) => {
        const result = decouple(sys, 'steady', {})
        expect(result.status).toBe(decouplability(sys, 'steady').holds ? 'solved' : 'impossible')
        if (result.status !== 'solved') return
        const { T, characteristic } = loopOf(sys, result)
        expect(T.substitute(new Map([['s', ZERO]])).isIdentity()).toBe(true)
        expectClaims(`check countPoles(realize(1/(${characteristic}))).inside == polyDegree(${characteristic})`)
      },
      30,
    )
  })
})

const ROW_ZERO = 'sys = system(E = [1 0; 0 0], A = [-1 0; -2 -1], B = [1; 1], C = [0 1])\n'

const CHAINS = 'sys = ss([0 1 0; 0 0 0; 1 0 0], [0 0; 1 1; 0 1], [1 0 0; 0 0 1])\n'

describe('decouple', () => {
  it('passes over a step that fails, and reports an unstable hidden mode', () => {
    expectClaims(`
      sys = system(E = diag([1 1 0]), A = [0 0 0; 0 0 0; 2 0 -1], B = [1 0; 0 1; 0 1], C = [1 1 0; 0 1 1])
      failed = decouple(sys, step = 2)
      check failed.status == "impossible" and failed.witness*decouplingIndices(sys, 2).Bstar == [0 0]
      check decouplability(sys).exceptionalSteps == {2}
      r = decouple(sys)
      check r.step == 1 and r.K == -[1 -2 -1; -2 1 1] and r.G == [3 -1; -2 1]
      check r.status == "solved" and r.hiddenModes == s - 1 and not r.stability and r.warning != null`)
  })

  it('keeps the zero of a row, by a target or by one more pole', () => {
    expectClaims(`${ROW_ZERO}
      check decouple(sys, step = 1).polynomial == (s + 2)*(s - 1)
      T = 6*(1 - s)/((s + 2)*(s + 3))
      r = decouple(sys, step = 1, target = T)
      check transfer(closedLoop(sys, K = r.K, Kd = r.Kd, G = r.G)) == T and r.hiddenModes == 1 and r.stability
      check decouple(sys, step = 1, poles = {{-2, -3}}).K == r.K
      check decouple(sys, step = 1, target = 1/(s + 1)^3).status == "impossible"
      r = decouple(sys, step = 2)
      check r.indices == {1} and r.transfer == (1 - s)/(s + 1)^2`)
  })

  it('reports impulses that the law brings into a standard plant', () => {
    expectClaims(`
      sys = ss([0 1 0; 0 0 1; 0 0 0], [0; 0; 1], [1 0 0])
      r = decouple(sys)
      check r.K == [1/2 1 1] and r.polynomial == s + 1 and not r.impulseFree and r.warning != null
      check not auditLoop(sys, K = r.K, Kd = r.Kd).impulseFree
      check decouple(sys, poles = {-1, -2, -3}).transfer == 6/((s + 1)*(s + 2)*(s + 3))`)
  })

  it('gives the law of Falb and Wolovich, and its refusal', () => {
    expectClaims(`${CHAINS}
      r = decouple(sys, method = "static", poles = {{0, 0}, {0}}, gain = [2 3])
      check r.indices == {1, 0} and r.transfer == diag([2/s^2, 3/s]) and r.K == [1 1; 0 1] \\ [0 0 0; 1 0 0]
      check decouple(sys, method = "static", poles = {{-1 + i, -1 - i}, s + 4}).transfer == diag([2/(s^2 + 2*s + 2), 4/(s + 4)])
      weak = ss([0 0 0; 0 0 1; 0 0 0], [1 0; 1 0; 0 1], [1 0 0; 0 1 0])
      check decouple(weak, method = "static").status == "impossible" and not isDecouplable(weak, method = "static")
      check decouple(weak).status == "solved"`)
  })

  it('uses spare inputs, and refuses too few', () => {
    expectClaims(`
      wide = ss(diag([1 2 3]), [1 0 1; 0 1 1; 1 1 0], [1 1 0; 0 1 1])
      check transfer(decouple(wide, method = "static").closedLoop) == eye(2)/(s + 1)
      check transfer(decouple(wide).closedLoop) == 4*eye(2)/(s + 4)
      check subs(decouple(wide, method = "steady").transfer, s = 0) == eye(2)
      check decouple(ss(eye(2), [1; 2])).status == "impossible"`)
  })

  it('is stable by default in discrete time, with static gain 1 at z = 1', () => {
    expectClaims(`
      sys = ss([1 1; 0 2], [1 0; 1 1], eye(2), 0, 1)
      check decouple(sys).transfer == eye(2)*(3/2)/(z + 1/2) and decouple(sys).stability
      check not decouple(sys, step = 1/2).stability
      check decouple(system(A = sys.A, B = sys.B, alpha = 1/2, time = "discrete")).stability
      check decouple(sys, method = "static").transfer == eye(2)/z
      check subs(decouple(sys, method = "steady", poles = {1/2, 1/3}).transfer, z = 1) == eye(2)`)
  })

  it('takes symbols, and says what it assumes of them', () => {
    const symbolic = 'symbols k, p\nsys = ss([0 1; -1 0], [1 k; 1 1], eye(2))\n'
    expectClaims(`${symbolic}
      check decouplability(sys).when == (k != 1) and decouplability(sys, method = "static").when == (k != 1)
      r = decouple(sys, poles = [-p, -2], method = "static")
      check transfer(r.closedLoop) == diag([p/(s + p), 2/(s + 2)]) and r.stability.when == (p > 0)`)
    expect(errorOf(`${symbolic}subs(decouple(sys), k = 1)`)).toMatch(/assuming k/)
    expect(errorOf(`symbols h\n${ROW_ZERO}subs(decouple(sys, step = h), h = 2)`)).toMatch(/assuming/)
  })

  it('sets the static gain of a plant whose pencil is singular', () => {
    expectClaims(`
      r = decouple(system(E = [1 0; 0 0], A = [1 1; 0 0], B = [0; 1], C = [1 0]), method = "steady")
      check transfer(r.closedLoop) == 1/(s + 1)`)
  })

  it('proves that a fixed unstable mode rules out a steady state', () => {
    expectClaims(
      'r = decouple(ss([1 0; 0 -1], [0; 1], [1 1]), method = "steady")\ncheck r.status == "impossible" and r.witness == s - 1',
    )
  })

  it.each([
    ['step = 0', /step must be positive/],
    ['poles = {{-1}, {-1}, {-1}}', /one list for each output/],
    ['poles = {{-1, -2}}', /one list for each output/],
    ['poles = {{-1}, {-1}}, method = "static"', /output 1 takes 2 poles, but 1 was given/],
    ['poles = {{-1}, {-1, -2, -3}}', /output 2 takes 1 pole, but 3 were given/],
    ['poles = {{1}, {-1}}, step = 2', /2\/step = 1 cannot be a pole/],
    ['poles = {{i}, {-i}}', /conjugate/],
    ['poles = {0, -1, -2}, method = "steady"', /no steady state/],
    ['gain = [1 0]', /other than zero/],
    ['target = ones(2)/s', /diagonal/],
  ])('refuses %s', (options, message) => {
    expect(errorOf(`${CHAINS}decouple(sys, ${options})`)).toMatch(message)
  })

  it('refuses a step at an eigenvalue, and a singular pencil', () => {
    expect(errorOf('decouple(ss(1, 1, 1), step = 2)')).toMatch(/2\/step = 1 is an eigenvalue/)
    expect(errorOf('decouple(system(E = 0, A = 0, B = 1))')).toMatch(/singular/)
  })
})
