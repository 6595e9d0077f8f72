import { test } from 'vitest'
import { expectClaims } from '../../support/worksheet'

test('a sampled system gets the digits of its exact optimum, with exact bounds', () => {
  expectClaims(`
    sys = discretize(ss([-1 1; 0 -2], [0; 1]), 1/2)
    exactly = minimumEnergy(sys, [1; 1]/2, horizon = 4, lower = 0)
    rounded = minimumEnergy(sys, [1; 1]/2, horizon = 4, lower = 0, method = "float")
    check rounded.u ~~ exactly.u within 1e-14
    check rounded.energy ~~ exactly.energy within 1e-13
    check rounded.x[end, :] == [1 1]/2`)
})

test('held inputs cost a little more than the continuous optimum', () => {
  expectClaims(`
    sys = ss([0 1 0 0; 0 0 1 0; 0 0 0 1; -1 -2 1 -1], [0; 0; 0; 1])
    least = minimumEnergy(sys, [1; 0; 0; 0], horizon = 4).energy
    held = minimumEnergy(discretize(sys, 1/5), [1; 0; 0; 0], horizon = 20).energy/5
    check least < held < 1.1*least`)
})

test('a rounding never calls a target impossible', () => {
  expectClaims(`
    sys = system(A = eye(3), B = [1; exp(1); exp(2)], time = "discrete")
    check minimumEnergy(sys, [exp(1); exp(2); exp(3)], horizon = 1).u == exp(1)
    check minimumEnergy(sys, [1; 1; 1], horizon = 1).status == "impossible"
    check minimumEnergy(sys, decimal([exp(1); exp(2); exp(3)], 10), horizon = 1).status == "not found"`)
})

test('a controllable system without bounds needs no time, from any start', () => {
  expectClaims('check minimumHorizon(ss([0 1; -1 0], [0; 1]), [1; 1], x0 = [2; 1]).horizon == 0')
})
