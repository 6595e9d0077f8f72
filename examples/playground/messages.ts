/** What the worker tells the page. The page sends it the text of a worksheet. */

export interface FunctionHelp {
  readonly name: string
  readonly signature: string
  readonly summary: string
  /** The arguments that may be given by name. */
  readonly named: readonly string[]
}

/** Something to mark in the editor. Without a column it is the whole line. */
export interface Problem {
  readonly line: number
  readonly column?: number
  readonly length?: number
  readonly severity: 'error' | 'warning'
  readonly message: string
}

export interface ShownEntry {
  readonly line: number
  readonly kind: string
  readonly html: string
  readonly latex: string
  readonly problem?: Problem
}

export type WorkerMessage =
  | { readonly type: 'catalog'; readonly functions: readonly FunctionHelp[] }
  /** A paragraph of prose comes again with each further line. */
  | { readonly type: 'entry'; readonly entry: ShownEntry; readonly replacesLast: boolean }
  | { readonly type: 'done'; readonly summary: string; readonly holds: boolean; readonly latex: string }
