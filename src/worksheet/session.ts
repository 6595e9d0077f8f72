/** Runs the statements of a worksheet in order. */
import { collectAssumptions } from '../algebra/assumptions'
import { Condition } from '../algebra/conditions'
import { withGiven } from '../algebra/conditions/given'
import { Evaluator, locating } from '../catalog/evaluate'
import { declarationNamed } from '../catalog/help'
import { requireConsistent } from '../catalog/invoke'
import { type FileReader, withFileReader } from '../catalog/load'
import { asCondition } from '../catalog/operators/convert'
import { distinctAssumptions, statedAssumptions } from '../catalog/premises'
import { printedPlace } from '../catalog/printed-place'
import { fail, PencilworkError, type Span } from '../core/errors'
import { Recorder, type Step } from '../core/steps'
import type { Value } from '../formats/value'
import type { Figure } from '../render/figure/figure'
import { type FaultyStatement, parseWorksheet } from '../syntax/parse'
import type { Node, Statement } from '../syntax/tree'
import { type Judgement, judgeClaim } from './claims'
import { withOwnNames } from './own-names'
import { figureOf, PLOT_OPTIONS, type PlotSource } from './plot'
import { WorksheetScope } from './scope'
import { type Place, Source } from './source'

export interface Failure extends Place {
  readonly code: PencilworkError['code']
  readonly message: string
}

/** What became of one statement. */
export interface Entry {
  readonly kind: Statement['kind']
  readonly line: number
  /** The statement as typed; for a heading or prose, its words; for a claim or a derivation, the expression. */
  readonly text: string
  /** That expression, or the one assigned. */
  readonly node?: Node
  readonly level?: number
  readonly name?: string
  readonly label?: string
  readonly hidden?: boolean
  readonly value?: Value
  /** Whether an assigned value was typed with decimals. */
  readonly isTypedDecimal?: boolean
  readonly figure?: Figure
  readonly steps?: readonly Step[]
  readonly judgement?: Judgement
  /** For a claim, whether it came out as the worksheet says. */
  readonly ok?: boolean
  readonly assumptions?: readonly Condition[]
  readonly failure?: Failure
}

export interface Host {
  /** Serves `load`. Without it a worksheet has no access to files. */
  readonly readFile?: FileReader
  /** Told before each statement how to give its entry, should the host stop it. */
  readonly onStart?: (line: number, stopped: (reason: string) => Entry) => void
}

/** The entries of a worksheet, each as soon as it is known. A failing statement does not stop the others. */
export function runStatements(text: string, host: Host = {}): Generator<Entry> {
  return new Session(host).entries(text)
}

/** Variables and assumptions, which last from one text to the next. */
export class Session {
  private readonly scope = new WorksheetScope()
  private given = Condition.TRUE
  private source = new Source('')

  constructor(private readonly host: Host = {}) {}

  *entries(text: string): Generator<Entry> {
    this.source = new Source(text)
    for (const statement of parseWorksheet(this.source.text)) yield this.run(statement)
  }

  private run(statement: Statement | FaultyStatement): Entry {
    const head = this.headOf(statement)
    const failed = (error: unknown): Entry => {
      if (head.name) this.scope.spoil(head.name, head.line)
      const { code, message, span = statement.span } = asOwnError(error)
      const isClaim = head.kind === 'check' || head.kind === 'erratum'
      return { ...head, ...(isClaim ? { ok: false } : {}), failure: { code, message, ...this.source.placeOf(span) } }
    }
    this.host.onStart?.(head.line, (reason) => failed(new PencilworkError('timeout', reason)))
    try {
      if (statement.kind === 'faulty') throw statement.error
      const work = (): Partial<Entry> => locating(statement, () => this.execute(statement))
      return { ...head, ...withFileReader(this.host.readFile, () => withGiven(this.given, work)) }
    } catch (error) {
      return failed(error)
    }
  }

  private headOf(statement: Statement | FaultyStatement): Entry {
    const { line } = this.source.placeOf(statement.span)
    const typed = ({ start, end }: Span): string => this.source.text.slice(start, end).trim()
    if (statement.kind === 'faulty') return { line, text: typed(statement.span), ...guessKind(typed(statement.span)) }
    const { kind } = statement
    if (kind === 'heading') return { kind, line, text: statement.text, level: statement.level }
    if (kind === 'prose') return { kind, line, text: statement.text }
    if (!('expression' in statement)) return { kind, line, text: typed(statement.span) }
    const head = { kind, line, text: typed(statement.expression.span), node: statement.expression }
    if (statement.kind === 'assign') return { ...head, name: statement.name, hidden: statement.hidden }
    return statement.kind === 'check' || statement.kind === 'erratum'
      ? { ...head, label: statement.label }
      : { ...head, hidden: 'hidden' in statement && statement.kind === 'value' && statement.hidden }
  }

  private execute(statement: Statement): Partial<Entry> {
    const evaluator = new Evaluator(this.scope)
    switch (statement.kind) {
      case 'heading':
      case 'prose':
        return {}
      case 'symbols':
        return { value: statement.names.map((name) => this.scope.declare(name)) }
      case 'assume':
        return { value: this.assume(statement.conditions, evaluator) }
      case 'check':
      case 'erratum': {
        const { value: found, ...noted } = collectAssumptions(() => judgeClaim(statement.expression, evaluator))
        const assumptions = statedAssumptions(distinctAssumptions(noted))
        const outcome = found.outcome === 'exact' && assumptions.length > 0 ? 'generic' : found.outcome
        const ok = outcome !== 'undecided' && (outcome === 'wrong') === (statement.kind === 'erratum')
        return { judgement: { ...found, outcome }, ok, assumptions, value: found.sides?.computed }
      }
      default: {
        const recorder = statement.kind === 'explain' ? new Recorder() : undefined
        this.scope.explained = recorder && { node: outermostCall(statement.expression), recorder }
        const { value, ...noted } = collectAssumptions(() => evaluator.valueOf(statement.expression))
        const assumptions = distinctAssumptions(noted)
        const stated = statedAssumptions(assumptions)
        const call = outermostCall(statement.expression)
        const origin = this.originOf(call, evaluator)
        if (statement.kind === 'plot')
          return { value, assumptions: stated, figure: this.figure(value, origin, statement, evaluator) }
        if (statement.kind === 'assign') {
          const place = printedPlace(statement.expression, evaluator)
          this.scope.assign(statement.name, { value, assumptions, place, origin })
          return { value, assumptions: stated, isTypedDecimal: typeof place !== 'string' }
        }
        const steps =
          recorder && call.kind === 'call'
            ? withOwnNames(recorder.steps, declarationNamed(call.name), call)
            : recorder?.steps
        return { value, assumptions: stated, steps }
      }
    }
  }

  private originOf(node: Node, evaluator: Evaluator): PlotSource {
    if (node.kind !== 'call') return (node.kind === 'name' && this.scope.originOf(node.name)) || { args: [], named: {} }
    const named = node.named.map(({ name, value }) => [name, evaluator.valueOf(value)] as const)
    return {
      name: node.name,
      args: node.args.map((argument) => evaluator.valueOf(argument)),
      named: Object.fromEntries(named),
    }
  }

  private figure(
    value: Value,
    origin: PlotSource,
    { options }: Extract<Statement, { kind: 'plot' }>,
    evaluator: Evaluator,
  ): Figure {
    const stated = options.map(({ name, value: node }) => {
      if (!PLOT_OPTIONS.includes(name))
        fail('argument', `plot has no option ${name}; it takes ${PLOT_OPTIONS.join(', ')}`, node.span)
      return [name, evaluator.valueOf(node)] as const
    })
    return figureOf(value, { ...origin, named: { ...origin.named, ...Object.fromEntries(stated) } })
  }

  private assume(nodes: readonly Node[], evaluator: Evaluator): Condition {
    this.scope.declaresSymbols = true
    try {
      const added = Condition.all(nodes.map((node) => locating(node, () => asCondition(evaluator.valueOf(node)))))
      requireConsistent(added)
      this.given = this.given.and(added)
      return added
    } finally {
      this.scope.declaresSymbols = false
    }
  }
}

/** In `explain shuffle(sys).A` the steps are those of the call. */
function outermostCall(node: Node): Node {
  return 'target' in node ? outermostCall(node.target) : node
}

/** What a statement that could not be read was meant to be, from its first words. */
function guessKind(text: string): Pick<Entry, 'kind' | 'name' | 'label'> {
  const name = /^([A-Za-z]\w*)[ \t]*=(?!=)/.exec(text)?.[1]
  if (name) return { kind: 'assign', name }
  const [, kind, label] = /^(check|erratum|explain|plot)\b(?:[ \t]*"([^"\n]*)"[ \t]*:)?/.exec(text) ?? []
  return { kind: (kind as Entry['kind'] | undefined) ?? 'value', label }
}

function asOwnError(error: unknown): PencilworkError {
  if (error instanceof PencilworkError) return error
  if (error instanceof RangeError)
    return new PencilworkError('limit', `this is too large to compute (${error.message})`)
  return new PencilworkError('internal', `${String(error)}; this is a bug in Pencilwork`)
}
