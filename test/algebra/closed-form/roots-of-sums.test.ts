import { test } from 'vitest'
import { expectClaims } from '../../support/worksheet'

test('an approximate value may be put under a square root', () => {
  expectClaims('symbols a\ncheck subs(sqrt(a + 1), a = decimal(1, 20)) ~~ 1.41421356237')
})

test('roots of sums that differ by a rational factor compare exactly', () => {
  expectClaims(`check sqrt(129/16 + exp(-1)/2) == sqrt(129 + 8*exp(-1))/4
    check sqrt(2 + 2*pi) == sqrt(2)*sqrt(1 + pi)
    check sqrt(2 - 2*pi)^2 == 2 - 2*pi`)
})
