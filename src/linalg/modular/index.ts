/** Exact linear algebra on large integer matrices, through their images modulo word-sized primes. */
export { modularCharacteristicPolynomial, modularDeterminant, modularPencilDeterminant } from './determinants'
export { modularEchelon, modularRank, modularSolve, rankLowerBound } from './echelon'
export type { IntegerMatrix } from './integer-matrix'
export { modularKrylovLowerBound } from './krylov'
export { modularProduct } from './product'
export { primeSequence } from './residues'
