import { spawnSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { decimal, exact, system, toMatlab, toSymPy } from '../../src/index'

const NUMBERS = exact('[1/3, -2^70/3^40, 2 - i/3, 2^(-1/3); pi^2, exp(-1/2), root(s^3 - s - 1, 1), -abs(log(2) - 1)]')

const has = (command: string, ...args: string[]) => spawnSync(command, args).status === 0

/** The real and imaginary parts that a peer prints, row by row. */
function expectNumbers(printed: string) {
  const parts = NUMBERS.entries.flatMap((entry) => {
    const { re, im } = decimal(entry, 17).box
    return [re, im].map((part) => part.centre().toNumber())
  })
  expect(printed.trim().split(/\s+/).map(Number)).toEqual(parts.map((part) => expect.closeTo(part, 10)))
}

it('writes MATLAB', () => {
  const sys = { E: '[1 0; 0 0]', A: '[-1/3 1; 0 1]', B: '[1; 0]', C: '[1 0]' }
  expect(toMatlab(system({ ...sys, sampleTime: 0.1 }))).toBe(
    'sys = dss([-1/3, 1; 0, 1], [1; 0], [1, 0], [0], [1, 0; 0, 0], 1/10);',
  )
  expect(toMatlab(system({ A: 2, alpha: '1/2' }))).toMatch(
    /^sys = struct\('E', \[1\], 'A', \[2\], 'B', zeros\(1, 0\).*'alpha', 1\/2/,
  )
  expect(toMatlab('[k/3 s]', 'G')).toBe('syms k real\nsyms s\nG = [k/sym(3), s];')
  expect(toMatlab('1/3', 'x', { symbolic: true })).toBe('x = sym(1)/sym(3);')
  expect(() => toMatlab(1, 'a b')).toThrow(/cannot be a name/)
})

it('writes SymPy, and keeps clear of the words of Python', () => {
  expect(toSymPy('[1/3 lambda^2; 0 i*s]', 'A').split('\n')).toEqual([
    'import sympy as sp',
    expect.stringMatching(/^(s = sp.Symbol\('s'\)|_lambda = sp.Symbol\('lambda', real=True\))$/),
    expect.stringMatching(/^(s = sp.Symbol\('s'\)|_lambda = sp.Symbol\('lambda', real=True\))$/),
    'A = sp.Matrix([[sp.S(1)/3, _lambda**2], [0, sp.I*s]])',
  ])
})

it.skipIf(!has('octave', '--version'))('gives Octave the same numbers', { timeout: 60_000 }, () => {
  const script = `${toMatlab(NUMBERS)} v = M.'(:).'; printf('%.17g ', [real(v); imag(v)])`
  expectNumbers(spawnSync('octave', ['--no-gui', '-q', '--eval', script], { encoding: 'utf8' }).stdout)
})

it.skipIf(!has('python3', '-c', 'import importlib.util as u; assert u.find_spec("sympy")'))(
  'gives SymPy the same numbers, without a float',
  { timeout: 60_000 },
  () => {
    const script = `${toSymPy(NUMBERS)}\nassert not M.atoms(sp.Float)\nfor x in M: print(complex(x).real, complex(x).imag)`
    expectNumbers(spawnSync('python3', ['-c', script], { encoding: 'utf8' }).stdout)
  },
)
