import fc from 'fast-check'
import { expect, it } from 'vitest'
import { PackedSum, Packing } from '../../src/algebra/packed-polynomial'
import * as P from '../../src/algebra/polynomial'
import { ONE, rational, ZERO } from '../../src/algebra/rational'
import { RationalFunction, symbol } from '../../src/algebra/rational-function'
import { circuit, transfer } from '../../src/index'
import { cramersRule } from '../../src/linalg/cramer'
import { determinant, fractionFreeDeterminant } from '../../src/linalg/determinant'
import { solveNonsingular } from '../../src/linalg/echelon'
import { Matrix } from '../../src/linalg/matrix'
import { forAll } from '../support/for-all'

const [a, b, s] = ['a', 'b', 's'].map(symbol)
const ENTRIES = [
  ZERO,
  ZERO,
  ZERO,
  ZERO,
  ONE,
  rational(-2, 3),
  a,
  s,
  s.subtract(b),
  a.multiply(b),
  b.reciprocal(),
  s.power(2),
]

function matrices(rows: number, columns: number) {
  return fc
    .array(fc.noBias(fc.constantFrom(...ENTRIES)), { minLength: rows * columns, maxLength: rows * columns })
    .map((entries) => Matrix.of(rows, columns, entries))
}

const equations = fc
  .tuple(fc.integer({ min: 3, max: 5 }), fc.nat(2))
  .chain(([n, m]) => fc.tuple(matrices(n, n), matrices(n, m)))

it('finds the determinant of an elimination, and solutions that multiply back', () => {
  let expanded = 0
  forAll([equations], ([A, B]) => {
    if (cramersRule(A, B)) expanded++
    const expected = fractionFreeDeterminant(A)
    expect(determinant(A)).toEqual(expected)
    const X = solveNonsingular(A, B)
    expect(X && A.multiply(X).equals(B)).toBe(expected.isZero() ? undefined : true)
  })
  expect(expanded).toBeGreaterThan(10)
})

it('leaves a dense matrix with few symbols, and degrees too many to pack, to elimination', () => {
  expect(cramersRule(Matrix.build(14, 14, (i, j) => (i + j === 0 ? a : rational(1 + ((i * j) % 7)))))).toBeUndefined()
  const names = Array.from({ length: 60 }, (_, k) => symbol(`x${k}`))
  expect(cramersRule(Matrix.diagonal(names))).toBeUndefined()
})

it.each([11, 500])('multiplies polynomials of many terms, packed for degree %i', (degree) => {
  const sum = ['a', 'b', 's'].map(P.variable).reduce(P.add, -1n)
  const [left, right] = [P.power(sum, 4), P.power(P.subtract(sum, P.variable('b')), 7)]
  const packing = Packing.within(new Map(['a', 'b', 's'].map((name) => [name, degree])))
  const products = new PackedSum()
  products.add(packing.pack(left), packing.pack(right), false)
  expect(packing.unpack(products.total())).toEqual(P.multiply(left, right))
  products.add(packing.pack(right), packing.pack(left), true)
  expect(packing.unpack(products.total())).toBe(0n)
})

it('multiplies exactly on either side of the largest integer that a double holds', () => {
  const packing = Packing.within(new Map([['a', 4]]))
  for (let bits = 20n; bits < 32n; bits++) {
    const odd = 2n ** bits + 1n
    const p = P.fromCoefficients('a', [odd, odd + 2n, -odd])
    const square = new PackedSum()
    square.add(packing.pack(p), packing.pack(p), false)
    expect(packing.unpack(square.total())).toEqual(P.multiply(p, p))
  }
})

it('gives a symbolic ladder the gain that its sections give one by one', () => {
  const sections = [5, 4, 3, 2, 1]
  const netlist = sections.map((k) => `R${k} n${k - 1} m${k} R${k}; L${k} m${k} n${k} L${k}; C${k} n${k} 0 C${k}`)
  let [voltage, current] = [ONE, ZERO]
  for (const k of sections) {
    current = current.add(s.multiply(symbol(`C${k}`)).multiply(voltage))
    voltage = voltage.add(
      s
        .multiply(symbol(`L${k}`))
        .add(symbol(`R${k}`))
        .multiply(current),
    )
  }
  const [gain] = transfer(circuit(['V1 n0 0', ...netlist].join(';'), { outputs: 'v(n5)' })).entries
  expect(gain).toBeInstanceOf(RationalFunction)
  expect(gain.multiply(voltage)).toEqual(ONE)
})
