import type { Truth } from './truth'

/** The answer to a yes-or-no question, with its grounds. */
export interface VerdictOf<When, Witness> {
  /** Null when the answer depends on symbols, or is undecided. */
  readonly holds: Truth
  /** The condition on the symbols under which the answer is yes; null if it is undecided. */
  readonly when: When | null
  /** The grounds, in one sentence. */
  readonly reason: string
  /** What proves a "no". */
  readonly witness: Witness | null
}

/** The outcome of a design. "impossible" is proved; "not found" only says that the method gave nothing. */
export type Design<Solution, Proof = object> =
  | ({ readonly status: 'solved'; readonly reason: string } & Solution)
  | ({ readonly status: 'impossible'; readonly reason: string } & Proof)
  | { readonly status: 'not found'; readonly reason: string }
