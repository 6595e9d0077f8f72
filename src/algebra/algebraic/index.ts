/** Algebraic numbers, alone or mixed with symbols. */
export { Algebraic } from './algebraic'
export { IMAGINARY_UNIT } from './integer-radical'
export { compareNumbers, diskAround, imaginaryPart, minimalPolynomial, realPart, squaredModulus } from './numbers'
export {
  nthRoot,
  realRootsOfPolynomial,
  type RepeatedRoot,
  rootOf,
  rootsOfPolynomial,
  rootsWithMultiplicities,
} from './polynomial-roots'
export { sqrt } from './square-root'
