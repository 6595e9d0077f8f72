import { attempt } from '../../core/errors'
import type { Scalar } from '../scalar'
import type { Box } from './box'

/** How far past the first precision a number is followed before it is given up as too close to call. */
const MOST_EXTRA_BITS = 4096

/** The first enclosure of a number that is good enough, at precisions rising from `bits`; undefined if none is. */
export function refine(
  number: Pick<Scalar, 'enclose'>,
  bits: number,
  isEnough: (box: Box) => boolean,
): Box | undefined {
  for (let extra = 16; extra <= MOST_EXTRA_BITS; extra *= 4) {
    const box = attempt(['undecided'], () => number.enclose(bits + extra))
    if (box && isEnough(box)) return box
  }
  return undefined
}
