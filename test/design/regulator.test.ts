import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fromJSON, lqr, ss } from '../../src/index'
import { forAll } from '../support/for-all'
import { integerMatrices, invertibleMatrices } from '../support/matrices'
import { errorOf, expectClaims } from '../support/worksheet'

const plants = fc
  .tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 3 }))
  .chain(([n, m]) => fc.tuple(integerMatrices(n), integerMatrices(n, m)))

describe('lqr', () => {
  it('solves the Riccati equation of any stabilisable plant, in both times', () => {
    forAll(
      [plants, fc.boolean()],
      ([A, B], isDiscrete) => {
        const change = isDiscrete ? "F'*r.P*F - r.P" : "F'*r.P + r.P*F"
        const head = `A = ${A}\nB = ${B}\nsys = ss(A, B, [], [], ${Number(isDiscrete)})\nr = lqr(sys, 1, 2, digits = 25)\n`
        const [{ value }] = expectClaims(
          `${head}isStabilizable(sys)\ncheck (r.status == "solved") == isStabilizable(sys)`,
        ).slice(-2)
        const gain = isDiscrete ? "2*r.K - B'*r.P*F" : "2*r.K - B'*r.P"
        if (value)
          expectClaims(`${head}F = A - B*r.K
          check ${change} + eye(${A.rows}) + 2*r.K'*r.K ~~ 0*A within 1e-10
          check ${gain} ~~ 0*B' within 1e-10
          check stability(r.closedLoop)`)
      },
      10,
    )
  })

  it('is exact when it can be, and otherwise good to the digits asked for', () => {
    expectClaims(`
      r = lqr(ss([0 1; 0 -1], [0; 1]), diag([1296 71]), 1)
      check not r.approximate and r.K == [36 11] and r.poles == {-6, -6}
      check lqr(ss([0 1; 0 0], [0; 1]), eye(2), 1, digits = 60).K ~~ [1 sqrt(3)] within 1e-58
      check lqr(ss(1, 1, 1, 0, 1), 1, 1).P ~~ (1 + sqrt(5))/2 within 1e-10
      check lqr(ss([1 1; 0 1], [0; 1], [], [], 1), diag([1 0]), 0).K == [1 2]
      check lqr(ss(1, 1), 5, 1, S = 1).K == 3
      symbols a, q
      check lqr(ss(a, 1), q, 1).K == a + sqrt(a^2 + q)`)
  })

  it('copes with scales that doubles cannot', () => {
    expectClaims(
      'check lqr(ss([0 1; 0 0], [0; 1]), diag([1e-60 0]), 1, digits = 20).K[1, 2]*1e15 ~~ sqrt(2) within 1e-15',
    )
  })

  it('keeps the digits that a strongly unstable loop needs', () => {
    // The cheapest control mirrors the poles 20, 21, ..., 31 in the unit circle, and Q moves them little.
    expectClaims(`r = lqr(ss(diag(20:31), ones(12, 1), [], [], 1), 1e-30, 1)
      check r.approximate and isStable(r.closedLoop)
      check trace(r.closedLoop.A) ~~ trace(inv(diag(20:31))) within 1e-8`)
  })

  it('takes a plant from a zero-order hold, and one with approximate entries', () => {
    expectClaims(`d = c2d(ss([0 1 0; 0 0 1; -1 -2 -3], [0; 0; 1]), 0.1);
      r = lqr(d, 1, 1);
      F = decimal(d.A, 30) - decimal(d.B, 30)*r.K;
      check F'*r.P*F - r.P + eye(3) + r.K'*r.K ~~ zeros(3) within 1e-9
      check lqrInDisk(d, disk(0, 1/2)).status == "solved"
      check lqr(decimal(ss(sqrt(3), 1), 20), 1, 1).K ~~ 2 + sqrt(3) within 1e-10`)
  })

  it('does not call a singular problem impossible, since many gains are optimal', () => {
    expectClaims('check lqr(ss(2, [1 1], [], [], 1), 1, 0).status == "not found"')
  })

  it('does not depend on how a descriptor system is written', () => {
    forAll(
      [invertibleMatrices(2), invertibleMatrices(2)],
      (P, T) => {
        // x1' = x2 and x2 = u, so the cost 4 x1^2 + x2^2/2 + u^2/2 has u = -2 x1.
        expectClaims(`P = ${P}\nT = ${T}
        r = lqr(system(E = P*[1 0; 0 0]*T, A = P*[0 1; 0 -1]*T, B = P*[0; 1]), T'*diag([4 1/2])*T, 1/2)
        check r.K == [2 0]*T and r.P == T'*diag([2 0])*T and r.poles == {-2}`)
      },
      5,
    )
  })

  it('says why there is no regulator, and refuses bad weights', () => {
    expectClaims(`
      check lqr(ss(diag([2 1]), [0; 1]), 1, 1).fixedModes == s - 2
      check lqr(ss([0 1; -1 0], [0; 1]), 0, 1).status == "impossible"`)
    expect(errorOf('lqr(ss(eye(2), eye(2)), [1 2; 2 1], 1)')).toMatch(/Q must be positive semidefinite/)
    expect(errorOf('lqr(ss(eye(2), eye(2)), [1 1; 0 1], 1)')).toMatch(/symmetric/)
    expect(errorOf('lqr(ss(1, 1), 1, 0)')).toMatch(/R must be positive definite/)
    expect(errorOf('lqr(ss(1, 1), eye(2), 1)')).toMatch(/1 by 1/)
  })
})

describe('lqrInDisk', () => {
  const example = `sys = ss([-7 0 1; 1 -2 2; 1 0 3], [0 0; 1 0; 0 1])
    region = disk(-6, 2)
    V = [0, 1, 1; 1, (2*sqrt(26) - 11)/sqrt(26), (11 + 2*sqrt(26))/sqrt(26); 0, 5 - sqrt(26), 5 + sqrt(26)]
    H3 = [2 1 1.5]\nH4 = [-6 -7 -5.5]\nT1 = [0.26 1 0.3]\n`

  it('proves the poles inside for any controllable plant', () => {
    forAll(
      [plants],
      ([A, B]) => {
        expectClaims(`sys = ss(${A}, ${B})\nr = lqrInDisk(sys, disk(-6, 2))
        check (r.status == "solved") == isStabilizable(sys, region = disk(-6, 2))`)
      },
      7,
    )
  })

  it('takes M exact, scaled or as printed, and its scale matters', () => {
    expectClaims(`${example}
      r = lqrInDisk(sys, region, M = V, H3 = H3, H4 = H4, T1 = T1)
      check r.status == "not found" and max(r.upperRowSums) ~~ 14.72 and r.poles[3] ~~ -3.1201
      M = [V[:, 1] V[:, 2]/norm(V[:, 2]) V[:, 3]/norm(V[:, 3])]
      F = [0.5573 3.7829 -0.3797; 0.8085 -0.3797 8.7909]
      check lqrInDisk(sys, region, M = M, H3 = H3, H4 = H4, T1 = T1).K ~~ F
      check lqrInDisk(sys, region, M = decimal(M), H3 = H3, H4 = H4, T1 = T1).K ~~ F
      printed = [0 -0.9832 -0.0912; 1 0.1546 -0.3791; 0 0.0974 -0.9209]
      check lqrInDisk(sys, region, M = printed, H3 = H3, H4 = H4, T1 = T1).K ~~ F within 1e-3
      check lqrInDisk(sys, region).poles ~~ {-7.1244, -6.8564, -4.9668}`)
    expect(errorOf(`${example}lqrInDisk(sys, region, M = eye(3))`)).toMatch(/eigenvectors/)
    expect(errorOf(`${example}lqrInDisk(sys, region, H4 = H3)`)).toMatch(/negative/)
  })

  it('tells a failed method from a problem without an optimal regulator', () => {
    const reason = (plant) =>
      expectClaims(`r = lqrInDisk(${plant})\ncheck r.status == "solved" and not r.optimal\nr.reason`).at(-1).value
    expect(reason('ss(-10, 1), disk(-2, 1)')).toMatch(/no optimal regulator/)
    expect(reason('ss([0 1; 0 -1], [0; 1]), disk(-6, 2)')).toMatch(/some other Q may do/)
    expect(reason('ss([0 1; 0 0], [0; 1]), disk(-6, 2)')).toMatch(/eigenvectors/)
    expectClaims('check lqrInDisk(ss(diag([-1 0]), [0; 1]), disk(-6, 2)).status == "impossible"')
  })

  it('gives a real weight for complex modes, and does not need the row-sum tests to hold', () => {
    expectClaims(`
      r = lqrInDisk(ss([0 1; -1 0], eye(2)), disk(-6, 2))
      check r.Q == 36*eye(2) and r.poles == {-6 + i, -6 - i}
      r = lqrInDisk(ss(0, 1), disk(-6, 2), H4 = -6, H3 = 2, T1 = 1/sqrt(30))
      check r.status == "solved" and not r.gershgorin and r.upperRowSums == {12}`)
  })

  it('searches for a weight where the first choice misses', () => {
    expectClaims(`
      sys = ss(diag([1 4]), [1 0; 4/5 3/5])
      check not isStable(lqr(sys, diag([35 20])).closedLoop, region = disk(-6, 2))
      check isStable(lqr(sys, diag([45 5])).closedLoop, region = disk(-6, 2))
      check lqrInDisk(sys, disk(-6, 2)).optimal`)
  })
})

it('widens the error of P for a plant that is known roughly', () => {
  // For x' = a x + u and unit weights, P = a + sqrt(a^2 + 1), which moves by more than a does.
  const { P } = lqr(ss(fromJSON({ type: 'approx', value: '1', error: '1e-6' }), 1), 1, 1)
  expect(P.get(0, 0).toNumber()).toBeCloseTo(1 + Math.SQRT2, 6)
  expect(Number(P.get(0, 0).errorText())).toBeGreaterThan(1.7e-6)
})
