import { all, create } from 'mathjs'
import { expect, it } from 'vitest'
import { CATALOG } from '../../src/catalog/index'
import { pencilwork } from '../../src/plugin/mathjs'

const math = create(all)
math.import(pencilwork)

it('offers the whole catalog under pw, and at top level where the name is free', () => {
  expect([...CATALOG.keys()].filter((name) => typeof math.pw[name] !== 'function')).toEqual([])
  expect(math.evaluate('pencilIndex(system({E: [0, 1; 0, 0], A: [1, 0; 0, 1]}))')).toBe(2)
})

it("gives the host's functions our types, and leaves them as they were otherwise", () => {
  expect(String(math.evaluate('det(exact("[a 1; 1 a]")) + 1'))).toBe('a^2')
  expect(math.evaluate('det([1, 2; 3, 4])')).toBe(-2)
})
