import { expect, it } from 'vitest'
import { CATALOG } from '../../src/catalog/index'
import * as library from '../../src/index'
import { expectClaims } from '../support/worksheet'

const declarations = [...new Set(CATALOG.values())]

it.each(declarations.map(({ name, example }) => [name, example]))('the example of %s holds', (name, example) => {
  expect(example).toContain(`${name}(`)
  expectClaims(example)
})

it('exports every function of the catalog', () => {
  expect([...CATALOG].filter(([name, declaration]) => library[name]?.declaration !== declaration)).toEqual([])
})
