import fc from 'fast-check'

/** Runs `expectations` on generated cases; only a thrown expectation fails a case. */
export function forAll(arbitraries, expectations, numRuns?: number) {
  const property = fc.property(fc.tuple(...arbitraries), (values) => void expectations(...values))
  fc.assert(property, numRuns === undefined ? {} : { numRuns })
}
