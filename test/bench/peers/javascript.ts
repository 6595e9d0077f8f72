// The side of Pencilwork, mathjs or nerdamer, as the argument says, in the protocol of ../contest.ts.
import { readFileSync, writeSync } from 'node:fs'
import { createRequire } from 'node:module'
import { type Rational, rational } from '../../../src/algebra/rational'
import { symbol } from '../../../src/algebra/rational-function'
import type { Scalar } from '../../../src/algebra/scalar'
import * as pw from '../../../src/index'
import { cpuMilliseconds } from '../harness'

const MODULUS = 1000000007n
const require = createRequire(import.meta.url)

/** A task, and the numbers that stand for its answer. */
type Task = [run: (...matrices) => unknown, numbers: (answer) => unknown[]]

function pencilwork(): { read: (rows: string[][]) => unknown; tasks: Record<string, Task> } {
  const entries = (M: pw.Matrix) => {
    if (!M.integers) return [...M.entries]
    const unit = reciprocal(M.integers.denominator)
    return M.integers.entries.map((entry) => rational((entry % MODULUS) * unit))
  }
  const coefficients = (p) => p.coefficientsIn('s')
  return {
    read: (rows) => pw.transpose(pw.transpose(rows)),
    tasks: {
      det: [pw.det, (x) => [x]],
      inverse: [pw.inv, entries],
      charpoly: [pw.charpoly, coefficients],
      pencil: [(E, A) => pw.det(E.scale(symbol('s')).subtract(A)), coefficients],
      weierstrass: [pw.weierstrassForm, ({ J, index }) => [pw.det(J), J.trace(), index]],
      shuffle: [pw.shuffle, ({ A, B }) => [A, ...B].flatMap(entries)],
      drazin: [pw.drazin, entries],
      kalman: [(A, B) => pw.isControllable(pw.system({ A, B })) && A.rows, (rank) => [rank]],
      transfer: [(E, A, B, C) => pw.transfer(pw.system({ E, A, B, C })), entries],
    },
  }
}

function mathjs(): ReturnType<typeof pencilwork> {
  const math = require('mathjs/lib/browser/math.js')
  const exact = (x) => rational(x.s * x.n, x.d)
  return {
    read: (rows) => rows.map((row) => row.map((entry) => math.fraction(entry))),
    tasks: { det: [math.det, (x) => [exact(x)]], inverse: [math.inv, (X) => X.flat().map(exact)] },
  }
}

function nerdamer(): ReturnType<typeof pencilwork> {
  const parse = require('nerdamer/all')
  return {
    read: (rows) => `matrix(${rows.map((row) => `[${row}]`)})`,
    tasks: {
      det: [(M) => parse(`determinant(${M})`), (x) => [x.text('fractions')]],
      inverse: [(M) => parse(`invert(${M})`), (X) => X.symbol.elements.flat().map((x) => x.text('fractions'))],
    },
  }
}

function powerModulo(base: bigint, exponent: bigint): bigint {
  if (exponent === 0n) return 1n
  return (powerModulo((base * base) % MODULUS, exponent / 2n) * (exponent % 2n === 0n ? 1n : base)) % MODULUS
}

function reciprocal(integer: bigint): bigint {
  return integer === 1n ? 1n : powerModulo(integer % MODULUS, MODULUS - 2n)
}

function residue(value): bigint {
  const scalar: Scalar = value instanceof pw.Scalar ? value : pw.trace([[value]])
  const code = (name: string) => rational([...name].reduce((total, letter) => 128 * total + letter.charCodeAt(0), 0))
  const point = new Map(scalar.symbols().map((name) => [name, code(name)]))
  const { numerator, denominator } = scalar.substitute(point) as Rational
  return ((numerator % MODULUS) + MODULUS) * reciprocal(denominator)
}

const { read, tasks } = { pencilwork, mathjs, nerdamer }[process.argv[2]]()
const words = readFileSync(0, 'utf8').trim().split(' ').values()
const next = (): string => words.next().value
const list = <T>(length: number, item: () => T) => Array.from({ length }, item)
const [run, numbers] = tasks[next()]
const matrices = list(Number(next()), () => {
  const [rows, columns] = [Number(next()), Number(next())]
  return read(list(rows, () => list(columns, next)))
})

const begun = cpuMilliseconds()
writeSync(1, `${begun}\n`)
let answer
const times: number[] = []
// The compiler needs a few calls and about a second to reach full speed.
const [least, most] = process.argv[2] === 'pencilwork' ? [2000, 4000] : [1000, 1000]
let first: number | undefined
while (cpuMilliseconds() - begun < (times.length < 5 ? most : least)) {
  const start = cpuMilliseconds()
  let calls = 0
  for (; cpuMilliseconds() - start < 50; calls++) {
    answer = run(...matrices)
    first ??= cpuMilliseconds() - start
  }
  times.push((cpuMilliseconds() - start) / calls)
}
process.on('SIGXCPU', () => undefined)
writeSync(1, `${Math.min(...times)}\n`)
writeSync(1, `${numbers(answer).reduceRight((total: bigint, x) => (3n * total + residue(x)) % MODULUS, 0n)}\n`)
writeSync(1, `${first}\n`)
