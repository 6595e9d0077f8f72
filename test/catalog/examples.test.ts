import katex from 'katex'
import { expect, it, onTestFinished, vi } from 'vitest'
import { Recorder } from '../../src/core/steps'
import { derivationBlocks, WIDTHS } from '../../src/render/document/derivation'
import { htmlBody } from '../../src/render/document/write-html'
import { CATALOG, TOPICS } from '../../src/catalog/index'
import * as library from '../../src/index'
import { expectClaims } from '../support/worksheet'

const declarations = [...new Set(CATALOG.values())]

it.each(declarations.map(({ name, example }) => [name, example]))('the example of %s holds', (name, example) => {
  expect(example).toContain(`${name}(`)
  expectClaims(example)
})

/** Constructors, and operations that are a single step: their derivation is what is given and the result. */
const IMMEDIATE = [
  ...['Scalars', 'Operators'].flatMap((topic) => Object.keys(TOPICS[topic])),
  ...'coeffs factor monic polyDegree root blockDiag diag eye kron length ones size trace transpose zeros disk halfPlane'.split(
    ' ',
  ),
  ...'system ss dss delaySystem periodicSystem nonlinearSystem system2D switchedSystem rlcLattice restrictedEquivalence'.split(
    ' ',
  ),
  ...'liftedSystem hamiltonian load fromEquations toMatlab toSymPy'.split(' '),
]

it.each(
  declarations.filter(({ name }) => !IMMEDIATE.includes(name)).map((declaration) => [declaration.name, declaration]),
)('%s records steps that typeset, and returns the same as without them', (name, declaration) => {
  const { run } = declaration
  const steps = []
  const spy = vi.spyOn(declaration, 'run').mockImplementation((args, options, context) => {
    const recorder = new Recorder()
    const value = run(args, options, { ...context, recorder })
    expect(library.toJSON(value)).toEqual(library.toJSON(run(args, options, context)))
    steps.push(...recorder.steps)
    return value
  })
  onTestFinished(() => spy.mockRestore())
  expectClaims(declaration.example)
  expect(steps).not.toEqual([])
  const blocks = derivationBlocks(steps, null, [], { width: WIDTHS.fragment, detail: 'full' })
  htmlBody(blocks, (latex, displayMode) => katex.renderToString(latex, { displayMode, strict: false }))
})

it('exports every function of the catalog', () => {
  expect([...CATALOG].filter(([name, declaration]) => library[name]?.declaration !== declaration)).toEqual([])
})
