/** Fits formulas to the width of a page: by breaking lines, by naming long parts, and at last by leaving parts out. */
import { Condition } from '../../algebra/conditions'
import { BINDING, type Expression, joinTerms } from '../../algebra/expression'
import { ONE } from '../../algebra/rational'
import { Scalar } from '../../algebra/scalar'
import { cheapest, range } from '../../core/arrays'
import { isList } from '../../formats/value'
import { Matrix } from '../../linalg/matrix'
import { Tableau } from '../../linalg/tableau'
import { conditionParts, expressionLatex, nameLatex } from '../latex/expression'
import { type NumberStyle, overCommonDenominator, scalarForm } from '../latex/scalar-form'
import { arrayLatex, arrowLatex, bareLatex, holdsRounded, operationsLatex } from '../latex/values'
import { widthOf } from '../latex/width'
import { type Block, paragraph } from './blocks'

export interface PageStyle extends NumberStyle {
  /** The room for a formula, in em. */
  readonly width: number
}

export interface Named {
  /** LaTeX; empty for a value that stands alone. */
  readonly name: string
  readonly value: unknown
  readonly style?: NumberStyle
  /** Which entries of a matrix to box. */
  readonly isMarked?: (row: number, column: number) => boolean
}

const MOST = { lines: 16, rows: 20, columns: 30, items: 60, names: 24, digits: 40 }
const SHORT_DIGITS = 6
const GAP = ', \\qquad '

/** Pieces on as few lines as hold them. */
export function packed(pieces: readonly string[], width: number, gap = ' '): string[] {
  const lines: string[] = []
  let used = 0
  for (const piece of pieces) {
    const size = widthOf(piece) + widthOf(gap) + 0.5
    const fits = lines.length > 0 && used + size <= width
    lines.push(fits ? lines.pop()! + gap + piece : piece)
    used = fits ? used + size : widthOf(piece)
  }
  return lines
}

export function brokenLines(lines: readonly string[]): string {
  return lines.length === 1 ? lines[0] : `\\begin{aligned} & ${lines.join(' \\\\ & \\quad {} ')} \\end{aligned}`
}

/** The displays for some values, followed by what their abbreviations stand for and by notes on what is left out. */
export function layOut(formulas: readonly Named[], style: PageStyle): Block[] {
  const layout = new Layout(style)
  const displays = (list: readonly string[]): Block[] =>
    packed(list, style.width, GAP).map((latex) => ({ kind: 'display', latex }))
  const main = formulas.flatMap((formula) => layout.fit(formula))
  const definitions: string[] = []
  // A definition may need abbreviations of its own, which the loop then reaches too.
  for (const { name, expression } of layout.names.values())
    definitions.push(layout.expression(`${nameLatex(name)} =`, expression))
  return [
    ...displays(main),
    ...(definitions.length > 0 ? [paragraph('where'), ...displays(definitions)] : []),
    ...[...layout.notes].map((note) => paragraph({ kind: 'emphasis', text: note })),
  ]
}

class Layout {
  readonly names = new Map<string, { name: string; expression: Expression }>()
  readonly notes = new Set<string>()

  constructor(private readonly page: PageStyle) {}

  fit(formula: Named): string[] {
    const { name, value } = formula
    const style = this.styleFor(formula)
    const relation = holdsRounded(value, style) ? '\\approx' : value instanceof Condition ? ':\\ ' : '='
    const lead = name ? `${name} ${relation}` : relation === '\\approx' ? relation : ''
    if (value instanceof Tableau) return this.tableau(lead, value, style)
    if (value instanceof Matrix && value.entries.length > 0) return this.matrix(lead, formula, value, style)
    if (value instanceof Scalar) return [this.expression(lead, scalarForm(value, style))]
    const room = this.page.width - 2
    const short = (operand: Expression): string => expressionLatex(this.shortened(operand, room / 2.5))
    if (value instanceof Condition) return [this.lines([lead, ...conditionParts(value.toFormula(), short)])]
    const whole = isList(value) && value.length > MOST.items ? undefined : `${lead} ${bareLatex(value, style)}`.trim()
    if (whole && widthOf(whole) <= this.page.width) return [whole]
    if (!isList(value)) return [`${lead} \\dots`]
    const items = this.elided(value, MOST.items, `Of the ${value.length} items, only the first and the last are shown.`)
    if (value.some((item) => typeof item === 'object' && item !== null && !(item instanceof Scalar))) {
      return items.flatMap((k) =>
        k < 0 ? ['\\dots'] : this.fit({ ...formula, name: `${name}[${k + 1}]`, value: value[k] }),
      )
    }
    const written = items.map((k) =>
      k < 0 ? '\\dots' : value[k] instanceof Scalar ? short(scalarForm(value[k], style)) : bareLatex(value[k]),
    )
    return [
      this.lines([
        lead,
        ...written.map(
          (item, k) => `${k === 0 ? '\\bigl\\{' : ''}${item}${k === written.length - 1 ? '\\bigr\\}' : ',\\ '}`,
        ),
      ]),
    ]
  }

  /** Numbers with very many digits are shown rounded. */
  private styleFor({ value, style }: Named): NumberStyle {
    const own = { ...this.page, ...style }
    const whole = value instanceof Tableau ? value.matrix : value
    const parts: readonly unknown[] =
      whole instanceof Matrix ? whole.entries.slice(0, 2000) : isList(whole) ? whole : [whole]
    const numbers = parts.filter((part) => part instanceof Scalar).filter((part) => part.symbols().length === 0)
    if (own.decimals !== undefined || own.significant !== undefined) return own
    const most =
      parts.length > MOST.rows * MOST.rows ? 2 * SHORT_DIGITS : parts.length > 1 ? MOST.digits : 3 * MOST.digits
    if (
      numbers.some(
        (number) =>
          number.kind !== 'approximate' && number.toString().length > (number.kind === 'rational' ? most : 3 * most),
      )
    ) {
      this.notes.add('Exact numbers that are too long to print are shown rounded.')
      return { ...own, significant: SHORT_DIGITS }
    }
    return parts.length > 1 && numbers.some((number) => number.kind === 'approximate')
      ? { ...own, significant: SHORT_DIGITS }
      : own
  }

  /** The indices to show, with -1 for the gap. */
  private elided({ length }: { readonly length: number }, most: number, note: string): number[] {
    if (length <= most) return range(length)
    this.notes.add(note)
    const kept = Math.floor(most / 5)
    return [...range(kept), -1, ...range(length - kept, length)]
  }

  private lines(pieces: readonly string[]): string {
    const whole = pieces.join(' ').trim()
    if (widthOf(whole) <= this.page.width) return whole
    const lines = packed(pieces.filter(Boolean), this.page.width - 2)
    return brokenLines(
      this.elided(lines, MOST.lines, 'The middle of a very long formula is left out.').map((k) => lines[k] ?? '\\dots'),
    )
  }

  expression(lead: string, expression: Expression): string {
    const terms = expression.kind === 'sum' ? expression.terms : [expression]
    const shown = this.elided(
      terms,
      8 * MOST.lines,
      `Of the ${terms.length} terms, only the first and the last are shown.`,
    )
    const room = this.page.width - 4 - (terms.length === 1 ? widthOf(lead) - 3 : 0)
    const pieces = shown.map((k) => {
      if (k < 0) return '+ \\dots'
      const written = joinTerms([this.shortened(terms[k], room)], (term) =>
        expressionLatex(term, terms.length > 1 || terms[k].kind === 'negation' ? BINDING.product : 0),
      )
      return k === 0 || written.startsWith('-') ? written : `+ ${written}`
    })
    return this.lines([lead, ...pieces])
  }

  private named(expression: Expression): Expression {
    const key = expressionLatex(expression)
    if (this.names.size >= 2 * MOST.names && !this.names.has(key)) {
      this.notes.add('Each star stands for a long expression that is left out.')
      return { kind: 'number', digits: '\\ast' }
    }
    if (!this.names.has(key)) this.names.set(key, { name: `xi_${this.names.size + 1}`, expression })
    return { kind: 'name', name: this.names.get(key)!.name }
  }

  /** The same value within the room, with names for its widest parts. */
  private shortened(expression: Expression, room: number): Expression {
    const width = (part: Expression): number => widthOf(expressionLatex(part))
    let result = expression
    while (width(result) > room) {
      if (result.kind === 'negation') return { ...result, operand: this.shortened(result.operand, room - 1.3) }
      if (result.kind === 'number') {
        this.notes.add('The middle digits of very long numbers are left out.')
        return { kind: 'number', digits: `${result.digits.slice(0, 8)}\\dots ${result.digits.slice(-8)}` }
      }
      const widest = result.kind === 'sum' ? undefined : cheapest(partsOf(result), (part) => -width(part))
      if (!widest || widest.kind === 'name')
        return result === expression && result.kind !== 'sum' ? result : this.named(expression)
      result = replacing(result, widest, this.named(widest))
    }
    return result
  }

  private shortenedFactor(value: Scalar): Expression {
    const form = scalarForm(value)
    return widthOf(expressionLatex(form)) > 5 ? this.named(form) : form
  }

  private tableau(lead: string, tableau: Tableau, style: NumberStyle): string[] {
    const operations = operationsLatex(tableau)
    const array = this.matrix('', { name: '', value: tableau.matrix }, tableau.matrix, style, tableau.widths)
    const whole = `${lead} ${arrowLatex(operations)}${array[0]}`.trim()
    if (array.length === 1 && operations.length <= 8 && widthOf(whole) <= this.page.width) return [whole]
    const listed = operations.map((operation) =>
      widthOf(operation) < this.page.width - 4 ? operation : operation.replace(/\\times.*/, '\\times \\dots]'),
    )
    return [
      ...(listed.length > 0
        ? [
            this.lines(
              listed.map((operation, k) => `{\\textstyle ${operation}}` + (k < listed.length - 1 ? ',\\ ' : '')),
            ),
          ]
        : []),
      ...array,
    ]
  }

  private matrix(
    lead: string,
    { name, isMarked }: Named,
    M: Matrix,
    style: NumberStyle,
    blocks?: readonly number[],
  ): string[] {
    if (M.entries.length === 0) return [`${lead} ${bareLatex(M)}`]
    const size = `The matrix is ${M.shapeText()}; only its corners are shown.`
    const [rows, columns] = [
      this.elided({ length: M.rows }, MOST.rows, size),
      this.elided({ length: M.columns }, M.rows > MOST.rows ? MOST.rows : MOST.columns, size),
    ]
    const isWhole = !rows.includes(-1) && !columns.includes(-1)
    const direct = isWhole && !isMarked && !blocks ? `${lead} ${bareLatex(M, style)}`.trim() : undefined
    if (direct && widthOf(direct) <= this.page.width) return [direct]

    const { denominator, numerators } = direct ? overCommonDenominator(M, style) : { denominator: ONE, numerators: M }
    const scaled = numerators === M ? '' : `${expressionLatex(this.shortenedFactor(denominator))} `
    if (scaled)
      return this.matrix(
        `${lead} \\frac{1}{${scaled.trim()}}`,
        { name: `${scaled}${name || '\\text{ times the}'}`, value: numerators },
        numerators,
        style,
      )

    const blockOf = (blocks ?? [M.columns]).flatMap((width, block) => range(width).map(() => block))
    const forms = rows.map((i) => columns.map((j) => (i < 0 || j < 0 ? undefined : scalarForm(M.get(i, j), style))))
    const written = (places: readonly number[], most: number, abbreviate: (form: Expression) => Expression): string => {
      const cells = rows.map((i, r) =>
        places.map((c) => {
          const form = forms[r][c]
          if (!form) return i < 0 ? (columns[c] < 0 ? '\\ddots' : '\\vdots') : '\\cdots'
          const latex = expressionLatex(widthOf(expressionLatex(form)) > most ? abbreviate(form) : form)
          return isMarked?.(i, columns[c])
            ? `\\boxed{${latex.includes('\\frac') ? '\\textstyle ' : ''}${latex}}`
            : latex
        }),
      )
      const owners = places.map((c) => blockOf[columns[c]] ?? blockOf[columns[c - 1]])
      return arrayLatex(
        cells,
        [...new Set(owners)].map((block) => owners.filter((owner) => owner === block).length),
      )
    }
    const room = this.page.width - widthOf(lead)
    const fits = (places: readonly number[], most: number, within = room): boolean =>
      widthOf(written(places, most, () => ({ kind: 'name', name: 'xi_10' }))) <= within
    const abbreviated = (places: readonly number[], most: number): string =>
      written(places, most, (form) => this.named(form))
    const all = range(columns.length)
    const longCount = (most: number): number =>
      new Set(
        forms
          .flat()
          .map((form) => form && expressionLatex(form))
          .filter((latex) => latex && widthOf(latex) > most),
      ).size
    const most = [Infinity, 16, 10, 6].find((limit) => longCount(limit) <= MOST.names / 2 && fits(all, limit))
    if (most !== undefined) return [`${lead} ${abbreviated(all, most)}`.trim()]

    const groups: number[][] = []
    const widest = this.page.width - widthOf(name) - 14
    for (const c of all)
      groups.push(groups.length > 0 && fits([...groups.at(-1)!, c], widest, widest + 4) ? [...groups.pop()!, c] : [c])
    return groups.map((group) => {
      const numbers = group.map((c) => columns[c] + 1).filter(Boolean)
      const span = numbers.length > 1 ? `columns ${numbers[0]} to ${numbers.at(-1)}` : `column ${numbers[0] ?? ''}`
      return `${name ? `${name},\\ ` : ''}\\text{${span}}${lead.endsWith('approx') ? '\\approx' : ':'} ${abbreviated(group, widest)}`
    })
  }
}

function partsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'product') return expression.factors
  if (expression.kind === 'quotient') return [expression.numerator, expression.denominator]
  if (expression.kind === 'power') return [expression.base, expression.exponent]
  return expression.kind === 'call' ? expression.args : []
}

function replacing(expression: Expression, part: Expression, name: Expression): Expression {
  const swapped = (value: unknown): unknown =>
    value === part ? name : Array.isArray(value) ? value.map(swapped) : value
  return Object.fromEntries(
    Object.entries(expression).map(([key, value]) => [key, swapped(value)]),
  ) as unknown as Expression
}
