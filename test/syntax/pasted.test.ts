import { expect, it } from 'vitest'
import { exact, runWorksheet } from '../../src/index'
import { errorOf, expectClaims } from '../support/worksheet'

const SYMBOLS = 'symbols a, b, alpha, mu, phi, alpha_1, x_12\n'

it.each([
  ['[1 −2; –3 —4]', '[1, -2; -3, -4]'],
  ['[1\u00a02;\u20093\u202f4]', '[1, 2; 3, 4]'],
  ['[1\u200b2\t3]', '[12, 3]'],
  ['2×3·4 ÷ 8', '3'],
  ['1.5×10⁻³', '3/2000'],
  ['1.5 · 10^-3', '3/2000'],
  ['10^{-3}', '1/1000'],
  ['[α² 2*α₁ µ ϕ 𝛼 𝑎 x₁₂]', '[alpha^2, 2*alpha_1, mu, phi, alpha, a, x_12]'],
  ['[1 2; 3 4]⁻¹', '[-2, 1; 3/2, -1/2]'],
  ['[[1 2]’ [3 4]ᵀ]', '[1, 3; 2, 4]'],
  ['[½ -¾ π]', '[1/2, -3/4, pi]'],
  ['(a ≤ 1 and a ≠ 0)', '(a <= 1 and a != 0)'],
  ['[1e-3 .5 -.25 2. 1E+2]', '[1/1000, 1/2, -1/4, 2, 100]'],
  ['[1 2 ...\n 3 ... the last one\n 4]', '[1, 2, 3, 4]'],
  ['1 + ... % a remark\n 2', '3'],
  ['[0,5; 1,2]', '[0 5; 1 2]'],
  ['[1,2,3 4]', '[1 2 3 4]'],
  ['[0.5,1 2]', '[1/2 1 2]'],
  ['[1 200]', '[1, 200]'],
  ['\n\n   1.0e+03 *\n\n    1.0010   -0.0020\n         0    4.0000\n', '[1001 -2; 0 4000]'],
  ['1.0e-03 *\n  1 2\n\n  3 4', '[1 2; 3 4]/1000'],
  ['[\n 1.0e+03 *\n\n 1 2\n 3 4\n]', '[1000 2000; 3000 4000]'],
  ['1.0e+03 *\n[1 2; 3 4]', '[1000 2000; 3000 4000]'],
  ['1.0e+03 * [1 2; 3 4]', '[1000 2000; 3000 4000]'],
  ['\n Columns 1 through 2\n\n 1 2\n 4 5\n\n Column 3\n\n 3\n 6', '[1 2 3; 4 5 6]'],
  ['\n Columns 1 and 2:\n\n 1 2\n\n Columns 3 and 4:\n\n 3 -4', '[1 2 3 -4]'],
  ['\n  1.0000 + 2.0000i  -3.0000 - 0.5000i', '[1 + 2i, -3 - 0.5i]'],
  ['\n  1/3  -2/7', '[1/3, -2/7]'],
])('reads %j', (pasted, clean) => void expectClaims(`${SYMBOLS}X = ${pasted}\ncheck X == ${clean}`))

it.each([
  ['[0,5 1,2]', /write \[0.5 1.2\] or \[0 5 1 2\]/],
  ['[1 -0,25; 3 4]', /write \[1 -0.25\] or \[1 -0 25\]/],
  ['[0,5, 1,2]', /decimal marks or separators/],
  ['[1,05]', /decimal marks or separators/],
  ['[1,000]', /two numbers or one/],
  ['[1 000 2]', /two numbers or one/],
  ['[12\u202f500]', /write 12, 500 or 12500/],
  ['0,5', /a decimal takes a point/],
  ['0·5', /decimal or a product/],
  ['1.5×10−3', /write 1.5e-3/],
  ['1.5 × 103', /write 1.5e3/],
  ['[1 0 ... 0\n 0 1 ... 0\n]', /dots cannot stand for entries/],
  ['[1 … 9]', /dots cannot stand for entries/],
  ['[1.0e+03 * 1 2; 3 4]', /first entry or all of them/],
  ['\n 1 2\n 3 NaN', /not a row of plain numbers/],
  ['\n 1 2\n 3', /row 2 has 1 entr/],
  ['\n Columns 3 through 4\n 1 2', /column 1 is missing/],
  ['\n Columns 1 through 3\n 1 2', /do not fill/],
  ['2α', /write 2\*α/],
  ['αβ', /not a name/],
  ['2²^3', /power of a power/],
  ['1½', /unexpected '½'/],
  ['[1 \u00ad2]', /U\+00AD.*minus/],
  ['‘text’', /double quotes/],
  ['1\n>> X = 2', /prompt/],
])('refuses %j', (pasted, message) => expect(errorOf(`X = ${pasted}`)).toMatch(message))

it('takes curly quotes, and leaves the words of labels as they are', () => {
  const { results } = runWorksheet('check “(1)–(3)”: ss(1).time == „continuous”\ncheck "a “b” – c": true')
  expect(results.map(({ label, ok }) => [label, ok])).toEqual([
    ['(1)–(3)', true],
    ['a “b” – c', true],
  ])
})

it('compares with a display to the place that its factor gives', () => {
  expectClaims('>> P\nP =\n 1.0e+03 *\n 1.2346 0.0003\ncheck [37037 10]/30 ~~ P\nerratum [37034 10]/30 ~~ P')
})

it('reads the same forms in the text given to a function', () => {
  expect(String(exact('\ufeff[−1\u00a0α²]'))).toBe('[-1, alpha^2]')
  expect(String(exact('  1.0e+02 *\r\n\r\n 1 2\r\n 3 4\r\n'))).toBe('[100, 200; 300, 400]')
})
