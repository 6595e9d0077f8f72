import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { closedLoop, exact, placeOutput, system } from '../../src/index'
import { monic, toScalar } from '../../src/algebra/univariate'
import { pencilDeterminant } from '../../src/linalg/determinant'
import { rank } from '../../src/linalg/echelon'
import { Matrix } from '../../src/linalg/matrix'
import { realPointsOnQuadric } from '../../src/optimize/one-quadric'
import { forAll } from '../support/for-all'
import { integerMatrices, regularPlants } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const polynomialOf = ({ E, A }) => toScalar(monic(pencilDeterminant(E, A)), 'z')

function withGains(plants) {
  return plants.chain((plant) => {
    const gains = integerMatrices(plant.B.columns, plant.C.rows, { min: -2, max: 2 })
    return fc.tuple(fc.constant(plant), gains, gains)
  })
}

/** The polynomial of a planted gain must be reached again, and a complete list must hold that gain. */
function expectFoundAgain(sys, gains, options = {}) {
  const target = polynomialOf(closedLoop(sys, gains))
  if (target.symbols().length === 0) return
  const design = placeOutput(sys, target, options)
  if (design.status !== 'solved') throw new Error(`${design.status}: ${design.reason}`)
  const found = polynomialOf(closedLoop(sys, { Ky: design.Ky, ...(design.Kf && { Kf: design.Kf }) }))
  expect(String(found)).toBe(String(design.approximate ? design.polynomial : target))
  if (design.solutions) expect(design.solutions.map(String)).toContain(String(gains.Ky))
}

describe('placeOutput', () => {
  const plants = withGains(regularPlants({ finite: 3, blocks: 1, index: 3, inputs: 2, outputs: 3 }))

  it('finds a planted gain again, for descriptor systems of any index', () => {
    forAll([plants], ([{ E, A, B, C }, Ky]) => expectFoundAgain(system({ E, A, B, C, time: 'discrete' }), { Ky }), 30)
  })

  it('does so with a forward term, and with a feedthrough', () => {
    forAll(
      [plants],
      ([{ E, A, B, C }, Ky, Kf]) => {
        const sys = system({ E, A, B, C, time: 'discrete' })
        if (rank(E.add(B.multiply(Kf, C))) === E.rows) expectFoundAgain(sys, { Ky, Kf }, { forward: true })
        const D = Kf.transpose()
        if (rank(Matrix.identity(Ky.rows).add(Ky.multiply(D))) === Ky.rows) expectFoundAgain(sys.with({ D }), { Ky })
      },
      15,
    )
  })

  it('lists all gains where there are finitely many', () => {
    const sizes = fc.constantFrom([4, 2], [5, 2], [6, 3], [7, 3])
    const square = sizes.chain(([n, r]) =>
      fc.record({ A: integerMatrices(n), B: integerMatrices(n, 2), C: integerMatrices(r, n) }),
    )
    forAll([withGains(square)], ([plant, Ky]) => expectFoundAgain(system({ ...plant, time: 'discrete' }), { Ky }), 8)
  })

  it('tells complex gains, no gain and an infinite gain apart', () => {
    const reasonFor = (call) => expectClaims(`r = ${call}\ncheck r.status == "impossible"\nr.reason`).at(-1).value
    expect(
      reasonFor('placeOutput(ss([0 -1 0 0; 1 0 0 0; 1 1 1 1; -1 0 0 0], [eye(2); zeros(2)], [1 0 1 0; 0 0 1 0]), s^4)'),
    ).toMatch(/is complex/)
    expect(reasonFor('placeOutput(ss([0 1; 0 0], [0; 1], [1 0]), {1/2, 1/3})')).toMatch(/inconsistent/)
    // The pole of 1 + 1/s under the gain k is -k/(1 + k).
    expect(reasonFor('placeOutput(ss(0, 1, 1, 1), {-1})')).toMatch(/infinite gain/)
    expect(
      reasonFor(
        'placeOutput(system(E = diag([1 0]), A = eye(2), B = [0; 1], C = [1 0], time = "discrete"), {0, 0}, forward = true)',
      ),
    ).toMatch(/leading matrix/)
    expect(reasonFor('placeOutput(ss(diag([1 2]), [1; 1], [1 0]), {-1, -2})')).toMatch(/roots of s - 2/)
  })

  it('takes repeated poles, symbols and empty blocks', () => {
    expectClaims(`
      check placeOutput(ss([0 1; 0 0], [0; 1]), {1/2, 1/2}).solutions == {[1/4 -1]}
      check placeOutput(ss(diag([1 2])), {1, 2}).status == "solved"
      check placeOutput(ss(diag([1 2])), {1, 3}).status == "impossible"
      symbols a
      check placeOutput(ss([0 1; a -3], [0; 1], [1 0]), {-1, -2}).Ky == a + 2`)
    const generic = placeOutput(system({ A: '[0 1; 0 a]', B: '[0; 1]', C: '[1 0]' }), [-1, -2])
    expect([generic.status, generic.assumptions.map(String)]).toEqual(['impossible', ['a != -3']])
  })

  it('chooses both gains at once, where a first stage could block the second', () => {
    expectClaims(`
      sys = system(E = diag([1 0]), A = [1 1; 1 0], B = [0; 1], C = [0 1], time = "discrete")
      r = placeOutput(sys, {1/2, 1/3}, forward = true)
      check r.Kf == -3 and r.Ky == -1/2
      check placeOutput(sys, {1/2, 1/3}, forward = true, proportional = false).status == "impossible"
      check placeOutput(sys, z^2 - z + 1/2, forward = true, proportional = false).Kf == -2`)
  })

  it('uses the stored outputs of a memory or of delays', () => {
    expectClaims(`
      sys = delaySystem(A = {1, 2, 3}, B = {1}, C = {2})
      check placeOutput(sys, z^3).status == "impossible"
      check placeOutput(sys, z^3, stored = true).Ky == [1/2 1 3/2]
      check placeOutput(sys, z^3 - 3, stored = 1).Ky == [1/2 1]
      cut = system(A = 0, B = 1, time = "discrete", alpha = 1/2, memory = 1)
      check placeOutput(cut, z^2, stored = true).Ky == [1/2 1/8]`)
  })

  it('iterates where no exact method applies, also for repeated poles', () => {
    const plant =
      'sys = ss([1 2 0 -1 0; 0 1 3 0 1; 2 0 -1 1 0; 1 1 0 0 2; 0 -2 1 1 1], [eye(2); 1 1; 0 2; -1 0], [eye(3), [1 0; 2 1; 0 -1]])'
    for (const poles of ['{-1, -2 + i, -2 - i, -3, -4}', '{-1, -1, -1, -2, -2}'])
      expectClaims(`${plant}\nr = placeOutput(sys, ${poles})
        check r.approximate and r.polynomial == charpoly(closedLoop(sys, Ky = r.Ky))
        check poles(r.closedLoop) ~~ ${poles} within 1e-9`)
  })

  it('stabilises into a region, and does not call a failed search impossible', () => {
    expectClaims(`
      sys = ss([0 1 0; 0 0 1; 1 -2 -3], [0; 0; 1], [1 0 0])
      check stability(closedLoop(sys, Ky = placeOutput(sys, halfPlane(0)).Ky))
      check placeOutput(ss(diag([1 2]), [1; 1], [1 0]), halfPlane(0)).fixedModes == s - 2
      check placeOutput(ss([0 1; 0 0], [0; 1], [1 0]), halfPlane(0)).status == "impossible"
      narrow = ss([0 1 0; 0 0 1; 500 -1e-3 -1e-3], [0; 0; 1], [1 0 0])
      check stability(placeOutput(narrow, halfPlane(0)).closedLoop)
      chain = ss([0 1 0; 0 0 1; 0 0 0], [0; 0; 1], [1 0 0; 0 1 0])
      check placeOutput(chain, halfPlane(0)).status == "not found"
      check stability(placeOutput(ss(chain.A - eye(3)/9, chain.B, chain.C), halfPlane(0)).closedLoop)`)
  })

  it('refuses what makes no sense', () => {
    expect(errorOf('placeOutput(ss(eye(2), eye(2)), {1})')).toMatch(/has 2 poles, but 1/)
    expect(errorOf('placeOutput(ss(decimal(1/3), 1), {1})')).toMatch(/exact entries/)
    expect(errorOf('placeOutput(ss(1, 1), {1}, forward = true)')).toMatch(/discrete/)
    expect(errorOf('placeOutput(ss(1, 1), {1}, stored = true)')).toMatch(/memory/)
    expect(errorOf('placeOutput(system(A = 1, B = 1, time = "discrete", alpha = 1/2), {0}, forward = true)')).toMatch(
      /memory/,
    )
  })
})

describe('inverseEigenproblem', () => {
  it('meets the constraints and the spectrum of a planted matrix', () => {
    forAll(
      [integerMatrices(4), integerMatrices(4, 2), integerMatrices(4, 2)],
      (G, Xr, Xl) => {
        expectClaims(`G = ${G}\nXr = ${Xr}\nXl = ${Xl}
        r = inverseEigenproblem(Xr, G*Xr, Xl, G'*Xl, charpoly(G))
        check r.Gamma*Xr == G*Xr and r.Gamma'*Xl == G'*Xl and charpoly(r.Gamma) == charpoly(G)`)
      },
      8,
    )
  })

  it('proves constraints contradictory', () => {
    expectClaims(`
      check inverseEigenproblem([1; 0], [1; 0], [1; 0], [2; 0], {1, 2}).status == "impossible"
      check inverseEigenproblem([1 2; 0 0], eye(2), [], [], {1, 2}).status == "impossible"
      check inverseEigenproblem([1; 0], [3; 0], [], [], {1, 2}).fixedModes == s - 3`)
  })
})

describe('real points on a quadric', () => {
  const pointsOn = (text) => realPointsOnQuadric(exact(text) as Matrix)

  it('decides an empty one, a single point and a small circle far away', () => {
    expect(pointsOn('[1 0 0; 0 1 0; 0 0 1]')).toEqual({ points: [], isComplete: true })
    const single = pointsOn('[5 -1 -2; -1 1 0; -2 0 1]')
    expect([single.points.map(String), single.isComplete]).toEqual([['[1; 1; 2]'], true])
    const S = exact('[198 -10 -10; -10 1 0; -10 0 1]') as Matrix
    const [x] = realPointsOnQuadric(S).points
    expect(x.transpose().multiply(S, x).isZero()).toBe(true)
  })
})

it('feeds the stored input of a plant that has only a delayed one', () => {
  expectClaims(`whole = augment(delaySystem(A = {1}, B = {0, 1}))
    check whole.A == [1 1; 0 0] and whole.B == [0; 1]`)
})
