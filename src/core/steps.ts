/** One step of a derivation, as the algorithm took it. */
export interface Step {
  /** One short sentence; mathematics stands between dollar signs, in LaTeX. */
  readonly text: string
  /** What the step produced. Each name is LaTeX and is shown as `name = value`; an empty name shows the value alone. */
  readonly values: readonly {
    /** The left side, in LaTeX. */
    readonly name: string
    /** The right side. */
    readonly value: unknown
  }[]
}

/**
 * Collects the steps of a derivation. Algorithms take one as their optional last argument and call
 * `recorder?.note(...)`, so that without a recorder not even the arguments of a note are computed.
 */
export class Recorder {
  readonly steps: Step[] = []

  note(text: string, values: Readonly<Record<string, unknown>> = {}): void {
    this.steps.push({ text, values: Object.entries(values).map(([name, value]) => ({ name, value })) })
  }
}

/** The text of the first step, whose values are the arguments. */
export const GIVEN = 'Given:'
