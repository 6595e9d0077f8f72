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

export interface DesignStatus<Status> {
  /** "impossible" is proved; "not found" only says that the method gave nothing. */
  readonly status: Status
  /** The grounds, in one sentence. */
  readonly reason: string
}

/** The outcome of a design, whose other fields depend on its `status`. */
export type Design<Solution, Proof = object> =
  (DesignStatus<'solved'> & Solution) | (DesignStatus<'impossible'> & Proof) | DesignStatus<'not found'>
