/** True, false, or null where neither could be proved. */
export type Truth = boolean | null

export type Sign = -1 | 0 | 1

export function allTrue(truths: Iterable<Truth>): Truth {
  let result: Truth = true
  for (const truth of truths) {
    if (truth === false) return false
    if (truth === null) result = null
  }
  return result
}
