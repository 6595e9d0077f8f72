import { expect, it } from 'vitest'
import { load, runWorksheet } from '../../src/index'
import { errorOf, expectClaims } from '../support/worksheet'

it.each([
  ['a tower of powers', '9^(9^(9^9))', 'digits in a number'],
  ['an exponent', '1e999999999', 'digits in a number'],
  ['repeated squaring', 'check 2^3000000*2^3000000 > 0', 'digits in a number'],
  ['a degree', '(s + 1)^(10^9)', 'degree of a polynomial'],
  ['a size', 'eye(10^7)', 'rows or columns'],
  ['a typed row', `[${'0 '.repeat(5001)}]`, 'rows or columns'],
  ['a horizon', 'simulate(ss(1, 1, 1, 0, 1), steps = 10^9)', 'steps or lags'],
  ['a list nested line by line', `x = 1\n${'x = {x}\n'.repeat(201)}`, 'levels of nesting'],
  ...['(', '[', '{', '-', '\\frac{', '\\sqrt[', '\\bar{', '\\det '].map((opening) => [
    `50,000 of ${opening}`,
    opening.repeat(50_000),
    'levels of nesting',
  ]),
])('refuses %s, and names the limit', (_, text, limit) =>
  expect(errorOf(text)).toMatch(new RegExp(`limit of \\d+ .*${limit}`)),
)

it('refuses a worksheet or a file that is too long', () => {
  expect(() => runWorksheet(' '.repeat(10_000_001))).toThrow(/limit of 10000000 characters/)
  expect(() => load('data', { content: new Uint8Array(50_000_001) })).toThrow(/limit of 50000000 bytes/)
})

it.each([
  ['ss(1).constructor', /no field constructor/],
  ['rref(1).valueOf', /no field|has no fields/],
  ['ss(1).__proto__', /unexpected/],
  ['constructor', /unknown name/],
  ['toString(1)', /no function toString/],
  ['exact("valueOf(1)")', /but not valueOf/],
  ['rank(1, constructor = 2)', /no argument constructor/],
  ['load("a", "constructor", content = "{""a"": 1}")', /no variable constructor/],
  ['load("a", content = "{""type"": ""constructor""}")', /not a type/],
])('finds nothing inherited in %s', (text, message) => expect(errorOf(text)).toMatch(message))

it('treats inherited names as ordinary ones', () => {
  expectClaims('symbols valueOf\nconstructor = 2\ncheck subs(constructor*valueOf, valueOf = 3) == 6')
  const record = load('a', { content: '{"__proto__": {"x": 1}}' })
  expect([Object.getPrototypeOf(record), record.x, {}.x]).toEqual([Object.prototype, undefined, undefined])
})
