import { expect, test } from 'vitest'
import { reachability } from '../../src/index'
import { withOwnNames } from '../../src/worksheet/own-names'
import { nameLatex } from '../../src/render/latex/expression'

test('an argument that is not shown does not give its name to the system', () => {
  const steps = [{ text: 'Given:', values: [{ name: nameLatex('sys'), value: null }] }]
  const named = [{ name: 'positive', value: { kind: 'name', name: 'true' } }]
  const shownAs = (first) => withOwnNames(steps, reachability.declaration, { args: [first], named })[0].values[0].name
  expect(shownAs({ kind: 'call' })).toBe(nameLatex('sys'))
  expect(shownAs({ kind: 'name', name: 'plant' })).toBe(nameLatex('plant'))
})
