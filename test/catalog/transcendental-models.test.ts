import { expect, it } from 'vitest'
import { errorOf, expectClaims } from '../support/worksheet'

/** Its characteristic polynomial is irreducible, so every sampled entry is a long closed form. */
const SAMPLED = `
  A = [0 1 0 0; -2 -1 1 0; 0 0 0 1; 1 0 -3 -1]
  B = [0; 1; 0; 0]
  C = [1 0 0 0]
  d = c2d(ss(A, B, C, 0), 1/10)
`

it('decides the verdicts of a sampled plant', () => {
  expectClaims(`${SAMPLED}
    check isStable(d) and isControllable(d) and isObservable(d) and isReachable(d)
    check poles(d) == exp(eigenvalues(A*(1/10)))
    check not isStable(c2d(ss(-A, B, C, 0), 1/10))
    check isStable(place(d, {0.1, 0.2, 0.3, 0.4}).closedLoop)
  `)
})

it('finds poles on the edge and lost ranks, which intervals cannot', () => {
  expectClaims(`
    integrating = c2d(ss([0 1 0 0; 0 0 1 0; 0 0 0 1; 0 -1 -3 -2], [0; 0; 0; 1]), 1/10)
    check countPoles(integrating).inside == 3 and countPoles(integrating).boundary == 1
    check countPoles(c2d(ss([0 1; -1 0], [0; 1]), 1)).boundary == 2
    check not isControllable(c2d(ss([0 1; -1 0], [0; 1]), pi))
    check not isControllable(c2d(ss([-1 1; 0 -2], [1; -1]), 1))
    check rank([exp(1) exp(2); 1 exp(1)]) == 1
  `)
})

it('goes over to intervals where exact algebra swells', () => {
  const results = expectClaims(`${SAMPLED}
    W = gramian(d)
    check norm(d.A*W*d.A' - W + d.B*d.B', "fro") < 1e-30
    check abs(frequencyResponse(d, 0) + C*inv(A)*B) .< 1e-30
  `)
  expect(results.find(({ name }) => name === 'W').value.rows[0][0].type).toBe('approx')
})

it('refuses a design that intervals cannot serve, with a remedy that works', () => {
  expect(errorOf(`${SAMPLED}\nplacePD(d, {0.1, 0.2, 0.3, 0.4})`)).toContain('exact(decimal(sys), doubles = "decimal")')
  expectClaims(`${SAMPLED}
    near = exact(decimal(d), doubles = "decimal")
    check norm(decimal(d.A, 30) - near.A, "fro") < 1e-14
    check poles(placePD(near, {0.1, 0.2, 0.3, 0.4}).closedLoop) == {0.1, 0.2, 0.3, 0.4}
  `)
})

it('analyses a descriptor system with approximate entries', () => {
  expectClaims(`
    sys = system(E = [1 0; 0 0], A = decimal([-1/3 1; 1 -7], 30))
    check isRegular(sys)
    check norm(pinv(sys.A) - inv([-1/3 1; 1 -7])) < 1e-25
    check countPoles(sys, halfPlane(-4/21 + 1e-20)).inside == 1
    check countPoles(sys, halfPlane(-4/21 - 1e-20)).outside == 1
    check exact(decimal([1/3, 1/7 + 2i], 10), doubles = "nearest") == [1/3, 1/7 + 2i]
  `)
})

it('samples plants whose exponential has no short closed form', () => {
  expectClaims(`
    A = [zeros(8, 1), eye(8); -1, -1, zeros(1, 7)]
    check norm(expm(A)*expm(-A) - eye(9), "fro") < 1e-30
    check norm(expm(A) - mittagLeffler(A, 1, 1, digits = 30), "fro") < 1e-25
    d = c2d(ss(A, ones(9, 1)), 1/10)
    check norm(A*d.B - (d.A - eye(9))*ones(9, 1)) < 1e-30
    check countPoles(d).outside == countPoles(ss(A)).outside
    check expm([0 1; -pi^2 0]) == -eye(2)
    w = sqrt(16*pi^2 - 1)/2
    check abs(expm([0 1; -4*pi^2 -1])[1, 2] - exp(-1/2)*sin(w)/w) < 1e-30
    check abs(expm(decimal([-1000 1; 0 -1], 30))[1, 2] - exp(-1)/999) < 1e-25
    r = simulate(ss([-1 sqrt(2) 0; 0 -sqrt(3) 1; 1 0 -2]), x0 = [1; 0; 0], times = [1])
    check norm(r.x' - expm([-1 sqrt(2) 0; 0 -sqrt(3) 1; 1 0 -2])*[1; 0; 0]) < 1e-12
  `)
  expect(errorOf('expm([zeros(13, 1), eye(13); 1, 1, zeros(1, 12)]*t)')).toContain('at given times')
})

it('gives the frequency response of the order 1/2 at transcendental points', () => {
  expectClaims(`
    G = frequencyResponse(system(A = -1/2, B = 1, alpha = 1/2, time = "discrete"), 1)
    check abs(G[1, 1] - 1/(exp(i)*sqrt(1 - exp(-i)) + 1/2)) < 1e-30
    check abs(frequencyResponse(system(A = -1, B = 1, alpha = 1/2), pi)[1, 1] - 1/(sqrt(pi/2)*(1 + i) + 1)) < 1e-30
  `)
})

it('solves the stability of a sampled first-order plant for its rate', () => {
  expectClaims(`
    symbols k, h, T
    assume h > 0, T > 0
    check stability(system(A = exp(k*h), time = "discrete")).when == (k < 0)
    check (exp(2*k) >= exp(k + 1)) == (k >= 1)
    check (k*exp(k - 1) > k) == (k < 0 or k > 1)
    check length(minimumEnergy(ss(-1, 1), 1, horizon = T).assumptions) == 0
  `)
})

it('finds the Perron root of a sampled positive system', () => {
  expectClaims(`
    r = perronFrobenius(c2d(ss([-2 1; 1 -2], [1; 0]), 1/2))
    check r.radius == exp(-1/2) and r.vector == [1; 1]
  `)
})
