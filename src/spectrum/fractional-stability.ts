/** Where the roots of det(s E - A) must lie for a system of fractional order to be stable. */
export { caputoStable } from './caputo-sector'
export { cutMemoryPolynomial } from './cut-memory'
export { fullMemoryStable } from './full-memory'
