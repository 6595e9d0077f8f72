import { readFileSync } from 'node:fs'
import { zlibSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { equal, exact, load, runWorksheet, system, toJSON } from '../../src/index'

const readFile = (name: string) => readFileSync(`test/formats/files/${name}`)
const table = (content: string | Uint8Array, options = {}) => String(load('data', { content, ...options }))
const faults = (text: string) =>
  runWorksheet(text, { readFile }).results.filter(({ ok, error }) => ok === false || error)

describe('files that Octave wrote', () => {
  it.each(['v6.mat', 'v7.mat', 'octave.txt'])('reads every variable of %s', (name) => {
    const claims = `
      d = load("${name}")
      check d.A == [1 -2 0.1; 0.25 0.001 3e10] and load("${name}", "A") == d.A
      check d.S == [2 0 0 0; 0 0 0 7; -0.5 0 0 0] and d.SZ == [0 i; 2 0] and d.SL == eye(2)
      check d.Z == [1 + 2i, -i/2] and d.F == [0.1 2.5] and d.N == [1 -2; 3 4] and d.big == 2^53 + 1
      check d.L == eye(2) and d.D == 2*eye(2) and d.P == [0 0 1; 1 0 0; 0 1 0] and d.R == 0:1/4:1
      check size(d.none) == [0 3] and d.h == 1/100 and d.word == "discrete"
      check d.pages == {[1 2; 3 4], [5 6; 7 8]} and d.list == {[1 2], 3}
      check d.model.A == [0 1; -2 -3] and d.model.inner.B == [0; 1] and d.model.type_ == "plant"`
    expect(faults(claims)).toEqual([])
  })

  it.each(['ascii.txt', 'plain.csv'])('reads %s', (name) =>
    expect(table(readFile(name))).toBe('[1, -2, 1/10; 1/4, 1/1000, 30000000000]'),
  )

  it.each(['rounded.mat', 'rounded.txt'])('takes a rounded number of %s only as told', (name) => {
    const variable = (key, doubles?) => String(load(name, key, { content: readFile(name), doubles }))
    expect(() => load(name, { content: readFile(name) })).toThrow(/third.*looks rounded.*doubles =/)
    expect(variable('third', 'nearest')).toBe('[1/3, 1/10]')
    expect(variable('third', 'decimal')).toBe('[3333333333333333/10000000000000000, 1/10]')
    expect(variable('third', 'binary')).toBe(`[6004799503160661/${2n ** 54n}, 3602879701896397/${2n ** 55n}]`)
    expect(() => variable('gap')).toThrow(/gap: .*NaN.* is not a finite number/)
    expect(() => variable('k')).toThrow(/no variable k/)
    expect(variable('A')).toMatch(/^\[1, -2/)
  })

  it('says how to save other versions', () => {
    const header = Buffer.from('MATLAB 7.3 MAT-file'.padEnd(124) + '\0\x02IM')
    for (const content of [header, readFile('v4.mat')]) expect(() => table(content)).toThrow(/'-v7'/)
  })

  it('notices any changed byte of compressed data, and any cut', () => {
    const bytes = readFile('v7.mat')
    const end = 136 + bytes.readUInt32LE(132)
    for (let k = 140; k < end; k++) {
      expect(() => table(bytes.map((byte, place) => (place === k ? byte ^ 1 : byte)))).toThrow(/damaged|limit/)
      expect(() => table(bytes.subarray(0, k))).toThrow(/damaged/)
    }
  })

  it('refuses a matrix of class single that holds doubles', () => {
    const classOfFirstVariable = 144
    expect(() => table(readFile('v6.mat').fill(7, classOfFirstVariable, classOfFirstVariable + 1))).toThrow(/damaged/)
  })

  it('refuses by its announced size what would inflate past the limit', () => {
    const tag = (type, size) => Buffer.from(Uint32Array.of(type, size).buffer)
    const packed = zlibSync(Buffer.concat([tag(14, 2 ** 30), Buffer.alloc(1000)]))
    const file = Buffer.concat([readFile('v7.mat').subarray(0, 128), tag(15, packed.length), packed])
    expect(() => table(file)).toThrow(/limit of 250000000 bytes of inflated data/)
  })
})

describe('tables', () => {
  it.each([
    '0.5,-2\n3,1250',
    '\ufeff0.5, -2\r\n3, 1250\r\n',
    '0.5\t−2\r3\t1.25E+03',
    '0,5;-2\n3;1250',
    '0,5;-2;\n3;1.250,00;\n;;',
    '0,5\t-2\n3\t1\u00a0250',
    '"0,5","-2"\n"3","1250"',
    '0.5,-2\n3,"1,250"',
    'sep=|\n1/2|-2\n3|1250',
    'Plant matrix, 2024 data\n\nx1,x2\n0.5,-2\n\n,\n3,1250\n',
    '"A; the plant"\n"first\nstate";second\n0,5;-2\n3;1250',
    ',0,1\n0,0.5,-2\n1,3,1250',
    '"","V1","V2"\n"1",0.5,-2\n"2",3,1250',
    'A,x,y\nx,0.5,-2\ny,3,1250',
    ',0.5,-2\n,3,1250',
    '# saved by numpy\n5.000000000000000000e-01 -2.0e+00\n  3   1.25D+03 ',
    'Matrix A of example 2\n0.5 -2\n3 1250',
  ])('reads %j', (text) => expect(table(text)).toBe('[1/2, -2; 3, 1250]'))

  it('reads UTF-16, a code page, complex numbers and what the options say', () => {
    expect(table(Buffer.from('\ufeff1\t2', 'utf16le'))).toBe('[1, 2]')
    expect(table(Buffer.from('Größe;Wert\n\x961;2', 'latin1'))).toBe('[-1, 2]')
    expect(table('1+2i,-0.5i,(3-1j)')).toBe(String(exact('[1 + 2i, -i/2, 3 - i]')))
    expect(table('0,5 1,2', { decimal: ',' })).toBe('[1/2, 6/5]')
    expect(table('0,5\n1,2', { decimal: ',' })).toBe('[1/2; 6/5]')
    expect(table('1.234;2', { decimal: '.' })).toBe('[617/500, 2]')
    expect(table('2020,2021\n1,2', { skip: 1 })).toBe('[1, 2]')
    expect(table('a,1\nb,2', { labels: true })).toBe('[1; 2]')
  })

  it.each([
    ['0,5 1,2', /decimal marks or separators/],
    ['1,234\t2', /line 1: 1,234 may be 1.234 or 1234/],
    ['0,05\n1,20', /one number may look like two/],
    ['gain\n0,5\n1,2', /decimal = "," if not/],
    ['1 000\n2 500', /one number may look like two/],
    ['1.234;2', /may be 1.234 or 1234/],
    ['0,5;0.5', /does not fit the decimal mark/],
    ['1,2\n3', /line 2 has 1 cells, but line 1 has 2/],
    ['1,,2', /line 1, cell 2.*empty/],
    ['a,b,c\n1,2,\n3,4,', /fewer cells than the heading/],
    ['k,1\n2,3', /"k" is not a finite number/],
    ['NaN,NaN\n1,2', /"NaN" is not a finite number/],
    ['#N/A,1\n1,2', /"#N\/A" is not a finite number/],
    ['1,2\n3,50%', /line 2, cell 2: "50%"/],
    ['1,2\nTotal,3', /"Total"/],
    ['0.333333333333333,1', /looks rounded/],
    ['a,b', /no rows of numbers/],
    ['PK\x03\x04', /save the sheet as CSV/],
  ])('refuses %j', (text, message) => expect(() => table(Buffer.from(text))).toThrow(message))
})

describe('Matrix Market', () => {
  const market = (kind, body) => table(`%%MatrixMarket matrix ${kind}\n% a comment\n\n${body.replaceAll('; ', '\n')}\n`)

  it.each([
    ['coordinate real general', '2 3 2; 1 3 1.0000000000000001e-01; 2 1 -2', '[0 0 0.1; -2 0 0]'],
    ['coordinate integer symmetric', '2 2 2; 1 1 1; 2 1 5', '[1 5; 5 0]'],
    ['coordinate pattern general', '2 2 1; 1 2', '[0 1; 0 0]'],
    ['coordinate complex hermitian', '2 2 1; 2 1 1 2', '[0, 1 - 2i; 1 + 2i, 0]'],
    ['array real general', '2 2; 1; 2; 3; 4', '[1 3; 2 4]'],
    ['array real symmetric', '2 2; 1; 2; 3', '[1 2; 2 3]'],
    ['array real skew-symmetric', '3 3; 1; 2; 3', '[0 -1 -2; 1 0 -3; 2 3 0]'],
  ])('reads %s', (kind, body, expected) => expect(market(kind, body)).toBe(String(exact(expected))))

  it.each([
    ['2 2 2; 1 1 1', /2 entries are announced, but 1 follow/],
    ['2 2 2; 1 1 1; 1 1 2', /line 6: entry \(1, 1\) is given twice/],
    ['2 2 1; 0 1 1', /outside/],
    ['9999999 9999999 0', /limit of 5000/],
  ])('refuses %s', (body, message) => expect(() => market('coordinate real general', body)).toThrow(message))
})

it('reads our JSON', () => {
  const sys = system({ E: '[1 0; 0 0]', A: '[k 1/3; 0 1]', time: 'discrete' })
  expect(equal(load('sys.json', { content: JSON.stringify(toJSON(sys), null, 2) }), sys)).toBe(true)
  expect(() => table('{"type": "matrix",')).toThrow(/not valid JSON/)
})

it('has no access to files without a reader, and reports a reader that fails', () => {
  expect(runWorksheet('load("package.json")').results[0].error).toMatch(/no access to package.json/)
  expect(faults('load("absent.csv")')[0].error).toMatch(/cannot read absent.csv/)
  expect(() => load('package.json')).toThrow(/no access/)
})

it('asks for the precision of printed numbers that come from a file', () => {
  expect(faults('check [1 -2 1/9; 1/4 0 3e10] + zeros(2, 3) ~~ load("plain.csv")')[0].error).toMatch(
    /precision is unclear/,
  )
})
