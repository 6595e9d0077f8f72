import { expect, test } from 'vitest'
import { Box } from '../../../src/algebra/intervals/box'
import { boxGamma, boxLog } from '../../../src/algebra/intervals/elementary'
import { rational } from '../../../src/algebra/rational'

test('the logarithm and the gamma function of a positive number stay real', () => {
  const third = Box.rational(rational(1, 3), 64)
  expect([boxLog(third).isReal(), boxGamma(third).isReal()]).toEqual([true, true])
})
