/** Turns an algorithm that is right for generic symbols into a verdict that is right for all their values. */
import { attempt } from '../core/errors'
import type { Recorder } from '../core/steps'
import type { VerdictOf } from '../core/verdict'
import { realRootsOfPolynomial } from './algebraic'
import { assumeDefined, collectAssumptions } from './assumptions'
import { Condition, isSatisfiable, signCondition, simplify } from './conditions'
import { currentGiven, withGiven } from './conditions/given'
import { symbolicFactors } from './factors'
import { symbol } from './rational-function'
import type { Scalar, Substitution } from './scalar'
import { isReservedSymbol } from './symbols'

export type Verdict<Witness = unknown> = VerdictOf<Condition, Witness>

/** What an algorithm found, for generic symbols. */
export interface Finding<Witness> {
  readonly when: Condition | boolean
  /** The grounds for a yes and for a no, each a clause. Only that of an answer that can occur is needed. */
  readonly yes?: string
  readonly no?: string
  readonly witness?: Witness
}

/** Something that a question is asked about. */
export interface Subject {
  /** The scalars whose denominators must not vanish. */
  readonly entries?: readonly Scalar[]
  /** What else its symbols must satisfy. */
  domain?(): Condition
  symbols(): readonly string[]
  substitute(values: Substitution): Subject
}

type Judge<Subjects, Witness> = (subjects: Subjects, recorder?: Recorder) => Finding<Witness>

/** The special cases examined for one verdict; those beyond are left undecided. */
const MOST_CASES = 400

/**
 * Runs `judge` on the subjects. Wherever it assumed something nonzero, that is set to zero and `judge` runs again, so
 * the condition covers the isolated values where a rank or a degree drops.
 */
export function decide<const Subjects extends readonly Subject[], Witness>(
  subjects: Subjects,
  judge: Judge<Subjects, Witness>,
  recorder?: Recorder,
): Verdict<Witness> {
  const { value: finding, nonzero } = collectAssumptions(() => judge(subjects, recorder))
  const generic = asCondition(finding.when)
  if (subjects.every((subject) => subject.symbols().length === 0)) return verdictOf(generic, finding)

  for (const subject of subjects) assumeDefined(subject.entries ?? [])
  const given = currentGiven().and(domainOf(subjects))
  const when = new CaseAnalysis(judge).combine(subjects, generic, nonzero, given)
  if (when.truth() === null)
    recorder?.note('With the special values examined one by one, the answer is yes exactly when', { '': when })
  return verdictOf(when, finding)
}

function asCondition(when: Condition | boolean): Condition {
  return typeof when === 'boolean' ? Condition.of(when) : when
}

function verdictOf<Witness>(when: Condition, { yes, no, witness }: Finding<Witness>): Verdict<Witness> {
  const holds = when.truth()
  if (holds === true) return { holds, when, reason: yes ?? 'it holds under the assumptions', witness: null }
  if (holds === false) return { holds, when, reason: no ?? 'it fails under the assumptions', witness: witness ?? null }
  if (when.isUndecided()) return { holds, when: null, reason: `undecided: ${when.undecidedReason()}`, witness: null }
  return {
    holds,
    when,
    reason: `it depends on the symbols: ${yes ?? 'it holds'} when ${when.toString()}`,
    witness: null,
  }
}

function domainOf(subjects: readonly Subject[]): Condition {
  const entries = subjects.flatMap((subject) => subject.entries ?? []).filter((entry) => entry.kind !== 'rational')
  const denominators = parameterFactors(entries.map((entry) => entry.asQuotient()[1]))
  const own = subjects.map((subject) => subject.domain?.() ?? Condition.TRUE)
  return Condition.all([...own, ...denominators.map((factor) => signCondition(factor, '!='))])
}

/** Factors of which at least one vanishes wherever one of the values vanishes identically in s, z and t. */
function parameterFactors(values: readonly Scalar[]): Scalar[] {
  const withoutReserved = (value: Scalar): Scalar => {
    const reserved = value.symbols().find(isReservedSymbol)
    const coefficients = reserved === undefined ? undefined : value.coefficientsIn(reserved)
    const simplest = coefficients?.filter((c) => c.zeroTest() === false).sort((a, b) => a.complexity() - b.complexity())
    return simplest?.length ? withoutReserved(simplest[0]) : value
  }
  return symbolicFactors(values.map(withoutReserved))
}

class CaseAnalysis<Subjects extends readonly Subject[]> {
  private casesLeft = MOST_CASES

  constructor(private readonly judge: Judge<Subjects, unknown>) {}

  /** The generic answer where nothing assumed vanishes, and the special answers elsewhere. */
  combine(subjects: Subjects, generic: Condition, nonzero: readonly Scalar[], given: Condition): Condition {
    const factors = parameterFactors(nonzero).filter((factor) => canVanish(factor, given))
    const regular = Condition.all([generic, ...factors.map((factor) => signCondition(factor, '!='))])
    return simplify(
      Condition.any([regular, ...factors.map((factor) => this.whereZero(subjects, factor, given))]),
      given,
    )
  }

  /** The points where the factor vanishes and the answer is yes. */
  private whereZero(subjects: Subjects, factor: Scalar, given: Condition): Condition {
    const vanishes = signCondition(factor, '==')
    const expansions = factor.symbols().map((name) => ({ name, coefficients: factor.coefficientsIn(name) ?? [] }))
    if (expansions.length === 1 && expansions[0].coefficients.length > 0) {
      const [{ name, coefficients }] = expansions
      const roots = attempt(['unsupported'], () => realRootsOfPolynomial(coefficients))
      const atRoot = (root: Scalar): Condition =>
        signCondition(symbol(name).subtract(root), '==').and(this.at(subjects, name, root, given))
      if (roots) return Condition.any(roots.map(atRoot))
    }
    const [linear] = expansions
      .filter(({ coefficients }) => coefficients.length === 2)
      .sort((a, b) => a.coefficients[1].complexity() - b.coefficients[1].complexity())
    if (!linear) return vanishes.and(Condition.undecided(`the case ${factor.toString()} == 0 was not examined`))

    const [constant, slope] = linear.coefficients
    const steep = signCondition(slope, '!=')
    const solved = steep.and(this.at(subjects, linear.name, constant.negate().divide(slope), given.and(steep)))
    const flat = symbolicFactors([slope]).filter((part) => canVanish(part, given.and(vanishes)))
    return vanishes.and(Condition.any([solved, ...flat.map((part) => this.whereZero(subjects, part, given))]))
  }

  /** The exact answer once one symbol has a value. Values outside the assumptions may get any answer. */
  private at(subjects: Subjects, name: string, value: Scalar, given: Condition): Condition {
    const values = new Map([[name, value]])
    const remaining = attempt(['undefined'], () => given.substitute(values))
    if (!remaining || isSatisfiable(remaining) === false) return Condition.FALSE
    if (this.casesLeft-- <= 0) return Condition.undecided('there are too many special cases')
    const answer = attempt(['undecided', 'unsupported', 'limit'], () => {
      const special = subjects.map((subject) => subject.substitute(values)) as unknown as Subjects
      const { value: finding, nonzero } = collectAssumptions(() => withGiven(remaining, () => this.judge(special)))
      return this.combine(special, asCondition(finding.when), nonzero, remaining)
    })
    return answer ?? Condition.undecided(`the case ${name} == ${value.toString()} could not be settled`)
  }
}

function canVanish(factor: Scalar, given: Condition): boolean {
  return simplify(signCondition(factor, '=='), given).truth() !== false
}
