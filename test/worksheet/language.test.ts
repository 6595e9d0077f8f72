import { expect, it } from 'vitest'
import { runWorksheet } from '../../src/index'
import { errorOf, expectClaims } from '../support/worksheet'

const verdictOf = (text) => runWorksheet(text).results.at(-1).verdict

it.each([
  ['[1 -2; 1/3 0.25]', '[1, -2; 1/3, 1/4]'],
  ['[1 - 2, 1 -2]', '[-1, 1, -2]'],
  ['[1 2\n3 4]', '[1, 2; 3, 4]'],
  ["[eye(2) [3 4]']", '[1, 0, 3; 0, 1, 4]'],
  ['1:2:6', '[1, 3, 5]'],
  ['-2^2 + 2^-1', '-7/2'],
  ['[2 0; 0 4] \\ [1; 1]', '[1/2; 1/4]'],
  ['[1 2; 3 4][end, :]', '[3, 4]'],
  ['{1, [2 3]}[2]', '[2, 3]'],
  ['\\frac{1}{3}\\begin{bmatrix} 3 & 6 \\\\ 0 & 9 \\end{bmatrix}^T', '[1, 0; 2, 3]'],
  ['$2s(s + 1)^{2}$', '2*s^3 + 4*s^2 + 2*s'],
])('reads %s', (text, expected) => {
  const { value } = runWorksheet(`x = ${text}`).results[0]
  expect(value.text ?? `[${value.rows.map((row) => row.join(', ')).join('; ')}]`).toBe(expected)
})

it.each([
  ['check 1/3 == 2/6', 'exact'],
  ['symbols a\ncheck inv([a])*a == 1', 'generic'],
  ['check [2/3 1/3] ~~ [0.67 0.33]', 'rounded'],
  ['check [2/3 1/3] ~~ [0.66 0.33]', 'truncated'],
  ['check [2/3 5/3] ~~ [0.66 1.67]', 'wrong'],
  ['check [1/3 0.52] ~~ [0.33 0.5]', 'wrong'],
  ['check 2.4 ~~ 2', 'wrong'],
  ['check 2.4 ~~ 2 decimals 0', 'rounded'],
  ['check 12345 ~~ 12300 significant 3', 'rounded'],
  ['check pi ~~ 3 within 0.2', 'within'],
  ['check [1234 5678] ~~ 1e3*[1.23 5.68]', 'rounded'],
  ['P = [0.50 0.33]\ncheck [1/2 1/3] ≈ P', 'rounded'],
  ['check roots(s^2 + s + 1) ~~ {-0.5 + 0.87i, -0.5 - 0.87i}', 'rounded'],
  ['check s/3 + 2/3 ~~ 0.33*s + 0.67', 'rounded'],
  ['symbols k\ncheck k > 0', 'undecided'],
  ['symbols k\ncheck k^2 == k', 'wrong'],
  ['symbols k\ncheck (k^2 < 1) == (-1 < k < 1)', 'exact'],
  ['assume k > 2\ncheck k^2 > 4', 'exact'],
  ['check [1 2] .> 0 and not ([1 -2] .>= 0)', 'exact'],
])('judges %s as %s', (text, verdict) => expect(verdictOf(text)).toBe(verdict))

it('confirms an erratum only if the claim is proved wrong', () => {
  const { results } = runWorksheet('symbols k\nerratum 1 == 2\nerratum 1 == 1\nerratum k > 0')
  expect(results.map(({ verdict, ok }) => [verdict, ok])).toEqual([
    ['wrong', true],
    ['exact', false],
    ['undecided', false],
  ])
})

it.each([
  ['s - eye(2)', /1:1: a scalar and a 2 by 2 matrix/],
  ['2^3^2', /power of a power/],
  ['x = [1 2; 3]', /1:5: row 2 has 1 entr/],
  ['gain = 1\n  y = gian + 1', /2:7: unknown name gian; did you mean gain/],
  ['rnak(1)', /did you mean rank/],
  ['x = (1 + 2', /never closed/],
  ['eye(2) > 0', /ambiguous/],
  ['1 < 2 > 0', /one direction/],
  ['s = 1', /reserved/],
  ['system(A = s)', /s is reserved/],
  ['check [1 2] == [1; 2]', /transposed/],
  ['rank(1, knd = 2)', /no argument knd/],
  ['assume a > 0\nsubs(a, a = -1)', /a > 0/],
  ['1/0', /division by zero/],
])('refuses %s', (text, message) => expect(errorOf(text)).toMatch(message))

it('goes on after a failure, except with what depends on it', () => {
  const { results } = runWorksheet('x = 1\nx = inv(0)\ny = x + 1\nw = [1 2\ncheck 1 == 1')
  expect(results.map(({ error }) => error !== undefined)).toEqual([false, true, true, true, false])
  expect(results[2].error).toMatch(/line 2 failed/)
})

it('keeps functions and variables apart, and lets i be assigned', () => {
  expectClaims('rank = rank([1 2])\ncheck rank == 1 and i^2 == -1\ni = 3\ncheck i^2 == 9')
})
