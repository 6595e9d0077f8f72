/** Why a call failed. The codes are stable; the messages are for people. */
export type ErrorCode =
  /** Text that is not in the worksheet language. */
  | 'syntax'
  /** An unknown variable, function or field. */
  | 'name'
  /** A missing, surplus or ill-typed argument. */
  | 'argument'
  /** Sizes that do not fit together. */
  | 'shape'
  /** The result does not exist: a division by zero, a singular matrix or pencil. */
  | 'undefined'
  /** A value that breaks something a result assumed. */
  | 'assumption'
  /** The answer depends on symbols, or could not be proved either way. */
  | 'undecided'
  /** The result exists, but is outside what Pencilwork computes. */
  | 'unsupported'
  /** A stated limit was passed. */
  | 'limit'
  /** The caller's time budget ran out. */
  | 'timeout'
  /** A file could not be read or written. */
  | 'file'
  /** A result failed its own certificate. This is a bug in Pencilwork. */
  | 'internal'

/** A stretch of source text, as offsets. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** The one error that Pencilwork throws. */
export class PencilworkError extends Error {
  override readonly name = 'PencilworkError'

  constructor(
    readonly code: ErrorCode,
    message: string,
    /** Where in the text being read the fault lies. */
    readonly span?: Span,
  ) {
    super(message)
  }
}

export function fail(code: ErrorCode, message: string, span?: Span): never {
  throw new PencilworkError(code, message, span)
}

/** Refuses to hand out a result that does not satisfy its defining equation. */
export function certify(holds: boolean, equation: string): asserts holds {
  if (!holds) fail('internal', `the result failed its check (${equation}); this is a bug in Pencilwork`)
}

/** The value of `work`, or undefined if it fails with one of the given codes. */
export function attempt<T>(codes: readonly ErrorCode[], work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof PencilworkError && codes.includes(error.code)) return undefined
    throw error
  }
}
