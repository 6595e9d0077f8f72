import fc from 'fast-check'
import katex from 'katex'
import { expect, it } from 'vitest'
import * as pw from '../../src/index'
import { Matrix } from '../../src/linalg/matrix'
import { rationalFunctions } from '../support/arbitraries'
import { forAll } from '../support/for-all'

const SYMBOLS = 'symbols a, b, k, alpha, x1, R_12, gain, Ahat, a_b_c\n'

function expectReadBack(text) {
  const [{ value }] = pw.runWorksheet(`${SYMBOLS}${text}`).results
  const latex = pw.toLatex(pw.fromJSON(value))
  katex.renderToString(latex, { displayMode: true, strict: false })
  const [read] = pw.runWorksheet(`${SYMBOLS}$${latex}$`).results
  expect(read.error).toBeUndefined()
  expect(JSON.stringify(read.value).replace(/\{"type":"exact","text":"(\d+)"\}/g, '$1')).toBe(
    JSON.stringify(value).replace(/\{"type":"exact","text":"(\d+)"\}/g, '$1'),
  )
}

it('reads back the LaTeX of any matrix of rational functions', () => {
  forAll(
    [fc.array(rationalFunctions, { minLength: 4, maxLength: 4 }), rationalFunctions],
    (entries, scale) => {
      for (const value of [scale, Matrix.of(2, 2, entries), Matrix.of(1, 4, entries).scale(scale)])
        expectReadBack(String(value))
    },
    40,
  )
})

it.each([
  '[alpha*x1 - R_12^2/gain, Ahat*a_b_c]',
  '[(1 + sqrt(5))/2, 2 - 3i, root(s^3 - s - 1, 2), sqrt(a + 1)*b]',
  '[exp(-t/2)*sin(3*t), exp(1), t^alpha/gamma(alpha + 1), log(2)^2*pi, atan(2), abs(a - 1), 2^(1/3)*t^(2/3)]',
  '[1 2; 3 4]/7',
  'ones(2, 12)',
  'zeros(0, 3)',
  '{}',
  '{1/2}',
  '{1, {a, [1 2]}, "50% of a_b < 1", true, inf}',
  '1/3 < k <= 1 or k == 2',
  'a != 0 and (b > 1 or a*b < k)',
  'disk(1 + i, 2)',
  'system(E = [1 0; 0 0], A = [k 1; 0 1], B = [1; 0], time = "discrete", alpha = 1/2, memory = 2)',
  'system(A = 1, B = 1, C = 2, D = 3, alpha = alpha)',
  'delaySystem(A = {1, k}, B = {1, 2})',
  'periodicSystem(A = {1, 2}, B = {3, 4})',
  'system2D(E = 0, A1 = k, B = 1)',
  'weierstrassForm([1 0; 0 0], [0 1; 1 k])',
  'stability(ss(k))',
])('reads back the LaTeX of %s', expectReadBack)

it.each([
  ['-x + 1*y - 1', '-x + y - 1'],
  ['[1/3 2/3; 0 -1/3]', '\\frac{1}{3} \\begin{bmatrix} 1 & 2 \\\\ 0 & -1 \\end{bmatrix}'],
  ['(s + 1)^4', '(s + 1)^{4}'],
  ['s^2 + 5*s + 6', 's^{2} + 5 s + 6'],
  ['alpha_1*omega0', '\\alpha_{1} \\omega_{0}'],
])('writes %s as a journal would', (text, latex) => expect(pw.toLatex(text)).toBe(latex))

it('gives decimals on request, and marks those that are rounded', () => {
  expect(['1/8', '2/3', 'sqrt(2) - i/3'].map((text) => pw.toLatex(text, { decimals: 3 }))).toEqual([
    '0.125',
    '\\approx 0.667',
    '\\approx 1.414 - 0.333 i',
  ])
})

it("shows each model's own equation", () => {
  const models = [{}, { time: 'discrete' }, { alpha: '1/2' }, { time: 'discrete', alpha: '1/2' }].map((options) =>
    pw.system({ E: 2, A: 3, ...options }),
  )
  expect(models.map((model) => /gathered\} (.*?) =/.exec(pw.toLatex(model))[1])).toEqual([
    'E \\dot{x}',
    'E x(k+1)',
    'E {}^{C}\\!D^{\\alpha} x',
    'E \\Delta^{\\alpha} x(k+1)',
  ])
})
