import { absolute, bitLength } from '../../algebra/integers'
import { inverseModulo } from '../../algebra/primes'
import { eliminate, Elimination } from './elimination'
import { beside, identity, type IntegerMatrix, minorBits } from './integer-matrix'
import { characteristicImage } from './krylov'
import { determinantDivisor } from './lifting'
import { integersFromImages } from './remainders'
import { reduce, reducer } from './residues'
import { Rows } from './rows'

/** det M: a divisor found by lifting, times the quotient, from enough primes to pass Hadamard's bound. */
export function modularDeterminant(M: IntegerMatrix): bigint {
  const divisor = determinantDivisor(M)
  const residues = reducer(M.entries)
  const [quotient] = integersFromImages(minorBits(M, M.rows) - (bitLength(divisor) - 1), (p) => {
    const divisorImage = Number(divisor % BigInt(p))
    if (divisorImage === 0) return undefined
    const { elimination } = eliminate(M, residues(p), p)
    return [elimination.rank === M.rows ? reduce(elimination.minor() * inverseModulo(divisorImage, p), p) : 0]
  })
  return divisor * quotient
}

/** det(sI - M), constant term first. */
export function modularCharacteristicPolynomial(M: IntegerMatrix): bigint[] {
  const n = M.rows
  const residues = reducer(M.entries)
  return integersFromImages(coefficientBits(identity(n), M), (p) =>
    characteristicImage(Rows.of(n, n, residues(p)), 1, p),
  )
}

/** det(sE - A), constant term first and without trailing zeros: empty for a singular pencil. */
export function modularPencilDeterminant(E: IntegerMatrix, A: IntegerMatrix): bigint[] {
  const residues = reducer(beside(E, A).entries)
  const coefficients = integersFromImages(coefficientBits(E, A), (p) => pencilImage(E.rows, residues(p), p))
  return coefficients.slice(0, coefficients.findLastIndex((coefficient) => coefficient !== 0n) + 1)
}

/**
 * By Cauchy's estimate no coefficient of det(sE - A) exceeds its maximum on the unit circle, where Hadamard's bound
 * for |E| + |A| applies.
 */
function coefficientBits(E: IntegerMatrix, A: IntegerMatrix): number {
  const entries = A.entries.map((entry, place) => absolute(entry) + absolute(E.entries[place]))
  return minorBits({ rows: A.rows, columns: A.columns, entries }, A.rows)
}

/**
 * The n + 1 coefficients of det(sE - A) modulo p, from the residues of [E A], by the shuffle algorithm
 * (D. G. Luenberger, Time-invariant descriptor systems, 1978). A row whose part in E is eliminated is multiplied by
 * -s, which moves its part in A over to E. This ends with (-s)^shuffles det(sE - A) = minor det(sI - M), and since
 * the degree stays at most n, more than n shuffles show that the determinant is zero.
 */
function pencilImage(n: number, residues: Float64Array, p: number): Float64Array {
  const coefficients = new Float64Array(n + 1)
  const elimination = new Elimination(p, n, 2 * n, n)
  let shuffles = 0
  for (let i = 0; i < n; i++) {
    elimination.load(residues, i)
    while (!elimination.insert()) {
      if (++shuffles > n) return coefficients
      elimination.candidate.copyWithin(0, n).fill(0, n)
    }
  }
  const factor = shuffles % 2 === 0 ? elimination.minor() : -elimination.minor()
  coefficients.set(characteristicImage(elimination.freeColumns(), factor, p).subarray(shuffles))
  return coefficients
}
