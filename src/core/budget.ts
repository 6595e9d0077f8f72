/** An allowance of work, in units of about one operation on a term. Counting instead of timing keeps answers repeatable. */
export class Budget {
  constructor(
    public left: number,
    private readonly parent?: Budget,
  ) {}

  /** Takes `cost` if that much is left, and says whether it was. */
  spend(cost: number): boolean {
    if (cost > this.left || this.parent?.spend(cost) === false) return false
    this.left -= cost
    return true
  }

  /** An allowance for one step, so that a hard step leaves something for the others. */
  share(most: number): Budget {
    return new Budget(most, this)
  }
}
