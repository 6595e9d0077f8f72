import type { Truth } from '../../core/truth'
import { type Tagged, tagged } from '../../core/tagged'
import type { Scalar, Substitution } from '../scalar'
import { signFormula } from './atoms'
import { type ConditionFormula, conditionText, layOut } from './display'
import { FALSE, type Formula, join, leavesOf, not, TRUE, unknown } from './formula'
import { type Relation, signsOf } from './signs'
import { substitute } from './substitution'
import { tidy } from './tidy'

/** An immutable statement about real symbols. What it says of a single symbol is always solved into intervals. */
export class Condition {
  static readonly TRUE: Condition = /* @__PURE__ */ new Condition(TRUE)
  static readonly FALSE: Condition = /* @__PURE__ */ new Condition(FALSE)

  private constructor(
    /** For this folder only; `toFormula` gives the form to show. */
    readonly formula: Formula,
  ) {}

  /** For this folder only. */
  static from(formula: Formula): Condition {
    return formula.kind === 'truth' ? Condition.of(formula.value) : new Condition(formula)
  }

  static of(value: boolean): Condition {
    return value ? Condition.TRUE : Condition.FALSE
  }

  /** A truth value that is not known, and why. */
  static undecided(reason: string): Condition {
    return new Condition(unknown(reason))
  }

  static all(conditions: Iterable<Condition>): Condition {
    return Condition.from(
      join(
        'and',
        Array.from(conditions, (condition) => condition.formula),
      ),
    )
  }

  static any(conditions: Iterable<Condition>): Condition {
    return Condition.from(
      join(
        'or',
        Array.from(conditions, (condition) => condition.formula),
      ),
    )
  }

  and(other: Condition): Condition {
    return Condition.all([this, other])
  }

  or(other: Condition): Condition {
    return Condition.any([this, other])
  }

  not(): Condition {
    return Condition.from(not(this.formula))
  }

  /** True or false only if this is that constant; `simplify` looks deeper. */
  truth(): Truth {
    return this.formula.kind === 'truth' ? this.formula.value : null
  }

  /** Whether some part has an unknown truth value. */
  isUndecided(): boolean {
    return this.undecidedReason() !== undefined
  }

  /** Why the first unknown part is unknown. */
  undecidedReason(): string | undefined {
    return leavesOf(this.formula).find((leaf) => leaf.kind === 'unknown')?.reason
  }

  symbols(): readonly string[] {
    return this.formula.symbols
  }

  substitute(values: Substitution): Condition {
    return Condition.from(tidy(substitute(this.formula, values)))
  }

  toFormula(): ConditionFormula {
    return layOut(this.formula)
  }

  /** Worksheet syntax, with `null` for an unknown part. */
  toString(): string {
    return conditionText(this.toFormula())
  }

  toJSON(): Tagged {
    return tagged('condition', { text: this.toString() })
  }
}

/** The condition that x is defined and `x relation 0`. Only `==` and `!=` accept a value that is not real. */
export function signCondition(x: Scalar, relation: Relation): Condition {
  return Condition.from(tidy(signFormula(x, signsOf(relation))))
}
