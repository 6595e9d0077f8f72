/** Models of transcendental numbers, such as a zero-order hold gives: exact algebra while it stays short, and then intervals. */
import { attempt, fail } from '../core/errors'
import { withinAllowance } from '../algebra/closed-form/allowance'
import { decimal } from '../algebra/decimal'
import { Approximate } from '../algebra/approximate'
import { HOW_TO_ROUND } from '../analysis/exact-entries'
import { mapFields, mapScalars, type Value } from '../formats/value'
import { closedFormSize, enclosure } from '../linalg/enclosures'
import { Model } from '../systems/model'
import type { Invocation, Outcome } from './invoke'

/** A second or two of work. */
const ALLOWANCE = 1_200_000

/** Intervals widen with every step of a long recurrence. */
const BITS = 1024

const SHOWN_DIGITS = 15

function isTranscendentalModel(raw: unknown): raw is Model {
  return raw instanceof Model && closedFormSize(raw.entries) > 0
}

export function exactOrEnclosed(invocation: Invocation, run: (invocation: Invocation) => Outcome): Outcome {
  const { args, named, recorder } = invocation
  if (named.method === 'exact' || ![...args, ...Object.values(named)].some(isTranscendentalModel))
    return run(invocation)
  const stepsBefore = recorder?.steps.length ?? 0
  const exact = withinAllowance(ALLOWANCE, () => run(invocation))
  if (exact) return exact

  const enclose = (raw: unknown): unknown =>
    isTranscendentalModel(raw) ? raw.map((entry) => enclosure(entry, BITS)) : raw
  recorder?.steps.splice(stepsBefore)
  const outcome =
    attempt(['undecided', 'unsupported', 'argument'], () =>
      run({ ...invocation, args: args.map(enclose), named: mapFields(named, enclose) }),
    ) ?? fail('limit', `exact algebra on the transcendental entries of this model grows too long; ${HOW_TO_ROUND}`)
  recorder?.note('Exact algebra on the entries grows too long, so intervals about them were used throughout.')
  return { ...outcome, value: shortened(outcome.value) }
}

function shortened(value: Value): Value {
  return mapScalars(value, (entry) =>
    entry instanceof Approximate && entry.box.accuracy() > BITS / 8 ? decimal(entry, SHOWN_DIGITS) : entry,
  )
}
