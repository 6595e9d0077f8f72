/** Whether an error signal changes sign. No simulation decides it: the answer is proved for all times. */
import { range } from '../../core/arrays'
import { attempt, fail, PencilworkError } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import type { Recorder } from '../../core/steps'
import { squaredModulus } from '../../algebra/algebraic'
import { type ExponentialTerm, exponentialTerms } from '../../algebra/closed-form/integration'
import { Condition, signCondition, simplify } from '../../algebra/conditions'
import { currentGiven, provedSign } from '../../algebra/conditions/given'
import { decimal } from '../../algebra/decimal'
import { exp, log } from '../../algebra/functions'
import { rational, sum, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { symbolsOf } from '../../algebra/symbols'
import type { Verdict } from '../../algebra/verdict'
import type { Time } from '../../systems/system'
import { continuousCrossings } from './continuous-crossings'
import { isProvedReal, lastSignChangeBound, signOf } from './dominance'

/** A sum of terms c t^k exp(rate t), or in discrete time c t^k rate^t with a rate that is not zero. */
export interface Signal {
  readonly terms: readonly ExponentialTerm[]
  /** In discrete time, the values at the first steps, where modes at 0 add to the terms. */
  readonly start: readonly Scalar[]
}

export interface SignChange {
  /** The component, counted from 1. */
  readonly output: number
  /** Its first crossing, unless it has infinitely many. */
  readonly time: Scalar | null
}

export interface Overshoot extends Verdict<SignChange> {
  /** The times at which some component changes sign, ascending; null if they are infinitely many or not known. */
  readonly crossings: Scalar[] | null
  /** The same for each component. */
  readonly byOutput: (Scalar[] | null)[]
}

export function signalOf(value: Scalar, time: Time): Signal {
  const terms =
    exponentialTerms(value, 't') ??
    fail('unsupported', `${value.toString()} is not a sum of polynomials times exp, sin or cos of a multiple of t`)
  if (value.isReal() === false && time === 'continuous') fail('argument', `${value.toString()} is not real`)
  return {
    terms: collected(terms.map((term) => (time === 'discrete' ? { ...term, rate: exp(term.rate) } : term))),
    start: [],
  }
}

function collected(terms: readonly ExponentialTerm[]): ExponentialTerm[] {
  const sums: ExponentialTerm[] = []
  for (const term of terms) {
    const rate = sums.find((other) => other.rate.subtract(term.rate).zeroTest())?.rate ?? term.rate
    const place = sums.findIndex((other) => other.rate === rate && other.power === term.power)
    if (place < 0) sums.push({ ...term, rate })
    else sums[place] = { ...sums[place], coefficient: sums[place].coefficient.add(term.coefficient) }
  }
  return sums.filter(({ coefficient }) => !coefficient.isZero())
}

/** The steps at which the sequence takes the sign opposite to the last one that it had. */
function discreteCrossings({ terms, start }: Signal, recorder?: Recorder): Scalar[] | null {
  const envelopes = terms.map(({ coefficient, power, rate }) => ({
    coefficient,
    power,
    growth: log(squaredModulus(rate)).multiply(rational(1, 2)),
    isSteady: isProvedReal(rate) && signOf(rate) > 0,
  }))
  const end = Math.max(start.length, terms.length > 0 ? lastSignChangeBound(envelopes, 1) : 0)
  if (end === Infinity) {
    recorder?.note('An oscillation dominates in the end, so the sign changes for ever.')
    return null
  }
  enforceLimit('horizon', end)
  recorder?.note(`From step ${end} the slowest term outweighs the others. Before that, take the signs one by one.`)
  return crossingsUpTo({ terms, start }, end + terms.length)
}

function crossingsUpTo({ terms, start }: Signal, end: number): Scalar[] {
  const crossings: Scalar[] = []
  let [last, powers] = [0, terms.map(({ coefficient }) => coefficient)]
  for (const step of range(end + 1)) {
    const sign = signOf(
      start[step] ?? sum(powers.map((part, k) => part.multiply(rational(step).power(terms[k].power)))),
    )
    if (sign * last < 0) crossings.push(rational(step))
    ;[last, powers] = [sign || last, powers.map((part, k) => part.multiply(terms[k].rate))]
  }
  return crossings
}

function crossingsOf(signal: Signal, time: Time, recorder?: Recorder, isRough = false): Scalar[] | null {
  return time === 'discrete'
    ? discreteCrossings(signal, recorder)
    : continuousCrossings(signal.terms, recorder, isRough)
}

/** Up to two real modes cross at most once, and do so exactly when the first sign differs from the last. */
function symbolicCondition({ terms, start }: Signal, time: Time, recorder?: Recorder): Condition {
  const isPlain = ({ rate }: ExponentialTerm): boolean =>
    rate.isReal() === true && (time === 'continuous' || provedSign(rate) === 1)
  if (terms.length === 0 && start.length < 2) return Condition.FALSE
  if (terms.length > 2 || start.length > 0 || !terms.every(isPlain))
    fail('undecided', 'with symbols, only two real modes are decided')
  if (terms.length === 1) return Condition.FALSE
  const [a, b] = terms
  const opposite = (x: Scalar, y: Scalar): Condition => signCondition(x.multiply(y), '<')
  if (a.power + b.power > 0) {
    if (a.power + b.power > 1 || a.rate !== b.rate) fail('undecided', 'with symbols, only two real modes are decided')
    return opposite(a.coefficient, b.coefficient)
  }
  const first = a.coefficient.add(b.coefficient)
  recorder?.note(
    'Two modes cross exactly when the value at 0 and the coefficient of the slower one have opposite signs.',
  )
  const whenSlower = (slow: ExponentialTerm, fast: ExponentialTerm): Condition =>
    signCondition(slow.rate.subtract(fast.rate), '>').and(opposite(first, slow.coefficient))
  return Condition.any([whenSlower(a, b), whenSlower(b, a)])
}

function judge(
  signal: Signal,
  time: Time,
  recorder?: Recorder,
  isRough = false,
): { when: Condition; crossings: Scalar[] | null } {
  try {
    if (hasSymbols(signal)) {
      const when = simplify(symbolicCondition(signal, time, recorder), currentGiven())
      return { when, crossings: when.truth() === false ? [] : null }
    }
    const crossings = crossingsOf(signal, time, recorder, isRough)
    if (crossings)
      recorder?.note(
        crossings.length > 0 ? 'The sign changes at these times.' : 'The sign never changes.',
        crossings.length > 0 ? { t: crossings } : {},
      )
    return { when: Condition.of(crossings?.length !== 0), crossings }
  } catch (error) {
    if (!(error instanceof PencilworkError) || !['undecided', 'limit'].includes(error.code)) throw error
    const isSeen = time === 'discrete' && attempt(['undecided'], () => crossesEarly(signal))
    if (isSeen) recorder?.note('The sign in the end is not known, but it changes within the first steps.')
    return { when: isSeen ? Condition.TRUE : Condition.undecided(error.message), crossings: null }
  }
}

const EARLY_STEPS = 200

function crossesEarly(signal: Signal): boolean {
  return !hasSymbols(signal) && crossingsUpTo(signal, EARLY_STEPS).length > 0
}

function hasSymbols({ start, terms }: Signal): boolean {
  return symbolsOf([...start, ...terms.flatMap(({ coefficient, rate }) => [coefficient, rate])]).length > 0
}

/** Whether some component is proved to change sign. It is quicker than the verdict, since no crossing is located. */
export function isProvedToOvershoot(signals: readonly Signal[], time: Time): boolean {
  return signals.some((signal) =>
    judge({ ...signal, terms: collected(signal.terms) }, time, undefined, true).when.truth(),
  )
}

/** Holds if some component changes sign for t > 0. The witness of a yes names one. */
export function overshoot(signals: readonly Signal[], time: Time, recorder?: Recorder): Overshoot {
  const findings = signals.map((signal, k) => {
    if (signals.length > 1) recorder?.note(`Examine component ${k + 1}.`)
    return judge({ ...signal, terms: collected(signal.terms) }, time, recorder)
  })
  const byOutput = findings.map(({ crossings }) => crossings)
  const ascending = (a: Scalar, b: Scalar): number => decimal(a, 30).subtract(decimal(b, 30)).sign() ?? 0
  const crossings = byOutput.every((own) => own !== null) ? byOutput.flat().sort(ascending) : null
  const when = simplify(Condition.any(findings.map((finding) => finding.when)), currentGiven())
  const [holds, culprit] = [when.truth(), findings.findIndex((finding) => finding.when.truth() === true)]
  const witness = culprit < 0 ? null : { output: culprit + 1, time: byOutput[culprit]?.[0] ?? null }
  const name = signals.length > 1 && witness ? `component ${witness.output} of the error` : 'the error'
  let reason = `it depends on the symbols: the error changes sign when ${when.toString()}`
  if (when.isUndecided()) reason = `undecided: ${when.undecidedReason()}`
  if (holds !== null)
    reason = holds
      ? `${name} changes sign${witness?.time ? ` at t = ${witness.time.toString()}` : ''}`
      : 'the error never changes sign'
  return { holds, when: holds === null && when.isUndecided() ? null : when, reason, witness, crossings, byOutput }
}

/** The last time at which |error| comes down to the band; 0 if it never exceeds it. */
export function settlingTime({ terms, start }: Signal, band: Scalar, time: Time, recorder?: Recorder): Scalar {
  if (hasSymbols({ terms, start: [band, ...start] }))
    fail('undecided', 'the settling time depends on symbols; give them values with subs')
  if (band.sign() !== 1) fail('argument', `the band must be positive, but it is ${band.toString()}`)
  const still = rational(time === 'discrete' ? 1 : 0)
  const decays = ({ rate }: ExponentialTerm): boolean =>
    signOf(time === 'discrete' ? squaredModulus(rate).subtract(still) : rate.add(rate.conjugate())) < 0
  if (!terms.every(decays)) fail('undefined', 'the error does not tend to zero')
  const last = [band, band.negate()].flatMap((level) => {
    const shifted = {
      terms: [...terms, { coefficient: level, power: 0, rate: still }],
      start: start.map((value) => value.add(level)),
    }
    return crossingsOf(shifted, time)!.slice(-1)
  })
  recorder?.note('Find the last crossing of each edge of the band, and take the later one.', { t: last })
  return last.reduce(
    (latest, crossing) => (decimal(crossing, 30).subtract(latest).sign() === 1 ? crossing : latest),
    ZERO,
  )
}
