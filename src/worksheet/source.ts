import type { Span } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { withoutInvisibles } from '../syntax/pasted'

/** A place in a worksheet. Lines and columns count from 1. */
export interface Place {
  readonly line: number
  readonly column: number
  /** The whole line. */
  readonly lineText: string
  /** The part of that line which is meant. */
  readonly excerpt: string
}

/** The text of a worksheet, with one kind of line ending and no invisible marks. */
export class Source {
  readonly text: string
  private readonly lineStarts = [0]

  constructor(text: string) {
    enforceLimit('worksheet', text.length)
    this.text = withoutInvisibles(text).replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
    for (const { index } of this.text.matchAll(/\n/g)) this.lineStarts.push(index + 1)
  }

  placeOf({ start, end }: Span): Place {
    let [low, high] = [0, this.lineStarts.length]
    while (high - low > 1) {
      const middle = (low + high) >> 1
      if (this.lineStarts[middle] <= start) low = middle
      else high = middle
    }
    const lineStart = this.lineStarts[low]
    const lineEnd = (this.lineStarts[high] ?? this.text.length + 1) - 1
    const [lineText, excerpt] = [this.text.slice(lineStart, lineEnd), this.text.slice(start, Math.min(end, lineEnd))]
    return { line: low + 1, column: start - lineStart + 1, lineText, excerpt }
  }
}
