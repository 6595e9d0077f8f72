/** How much of a derivation is shown. */
import type { Step } from '../core/steps'
import { Tableau } from '../linalg/tableau'

export const DETAILS = ['brief', 'full'] as const

export type Detail = (typeof DETAILS)[number]

const MOST_STEPS = 120

function tableauOf({ values }: Step): Tableau | undefined {
  const [only] = values.length === 1 ? values : []
  return only?.value instanceof Tableau && only.value.operations.length > 0 ? only.value : undefined
}

/** A brief derivation has each elimination as one step, and otherwise keeps only the values that are given or that complete a sentence. */
export function stepsAt(steps: readonly Step[], detail: Detail): readonly Step[] {
  const shown = detail === 'full' ? steps : briefly(steps)
  if (shown.length <= MOST_STEPS) return shown
  const gap = { text: `Here ${shown.length - MOST_STEPS} steps are left out.`, values: [] }
  return [...shown.slice(0, MOST_STEPS / 2), gap, ...shown.slice(-MOST_STEPS / 2)]
}

function briefly(steps: readonly Step[]): Step[] {
  const merged: Step[] = []
  for (const [k, step] of steps.entries()) {
    const [tableau, previous] = [tableauOf(step), merged.length > 0 ? tableauOf(merged.at(-1)!) : undefined]
    if (tableau && previous)
      merged.splice(-1, 1, {
        text: 'Apply these operations.',
        values: [{ name: '', value: previous.followedBy(tableau) }],
      })
    else if (k === 0 || step.values[0]?.value instanceof Tableau || !/[.?]$/.test(step.text)) merged.push(step)
    else if (step.text !== merged.at(-1)?.text) merged.push({ text: step.text, values: [] })
  }
  return merged
}
