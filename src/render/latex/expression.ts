/** Expressions, names and conditions as LaTeX mathematics. */
import type { ConditionFormula } from '../../algebra/conditions'
import { BINDING, type Expression, joinTerms } from '../../algebra/expression'
import { isGreek } from '../../syntax/greek'

function stemLatex(stem: string): string {
  const [, letter = '', accent] = /^(.+?)(hat|bar|tilde)$/.exec(stem) ?? []
  if (letter.length === 1 || isGreek(letter)) return `\\${accent}{${stemLatex(letter)}}`
  return isGreek(stem) ? `\\${stem}` : stem.length === 1 ? stem : `\\mathrm{${stem}}`
}

/** `alpha` is a Greek letter, `Ahat` has an accent, `A_12`, `F2` and `Kd` have a subscript, and a longer name is upright. */
export function nameLatex(name: string): string {
  if (/^(?:[A-Z]|[ux])[a-z]$/.test(name)) return `${name[0]}_{${name[1]}}`
  const [, stem, digits, subscript] = /^([A-Za-z]*)(?:(\d+)|_([A-Za-z0-9]+))?$/.exec(name) ?? []
  if (!stem) return `\\mathrm{${name.replace(/[^A-Za-z0-9]/g, '\\_')}}`
  const index =
    digits ?? (subscript && (isGreek(subscript) || /^[a-z]{3,}$/.test(subscript) ? stemLatex(subscript) : subscript))
  return index ? `${stemLatex(stem)}_{${index}}` : stemLatex(stem)
}

export function numberLatex(digits: string): string {
  return digits.replace(/[eE]\+?(-?\d+)$/, ' \\cdot 10^{$1}').replace(/^1 \\cdot /, '')
}

export function bracketed(latex: string): string {
  return /\\frac|\\begin|\\sum/.test(latex) ? `\\left(${latex}\\right)` : `(${latex})`
}

/** Factors side by side, with a dot only where digits would run together. */
export function juxtaposed(factors: readonly string[]): string {
  return factors.reduce((written, factor) => {
    const isWord = /\\mathrm\{\w+\}$/.test(written) || factor.startsWith('\\mathrm')
    return `${written}${/^([\d.]|\\frac)/.test(factor) ? ' \\cdot ' : isWord ? ' \\, ' : ' '}${factor}`
  })
}

const COMMANDS: Readonly<Record<string, string | undefined>> = {
  sin: '\\sin',
  cos: '\\cos',
  tan: '\\tan',
  log: '\\ln',
  atan: '\\arctan',
  gamma: '\\Gamma',
  det: '\\det',
  max: '\\max',
  min: '\\min',
}

export function callLatex(name: string, inner: string): string {
  if (/^[a-z]_\d+$/.test(name)) return nameLatex(name) + bracketed(inner)
  if (name === 'sqrt') return `\\sqrt{${inner}}`
  if (name === 'exp') return inner === '1' ? 'e' : `e^{${inner}}`
  if (name === 'abs') return `\\left|${inner}\\right|`
  return (
    (Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : `\\operatorname{${name.replaceAll('_', '\\_')}}`) +
    bracketed(inner)
  )
}

/** In an exponent a simple quotient is written on one line. */
function exponentLatex(exponent: Expression): string {
  if (exponent.kind === 'negation' && exponent.operand.kind === 'quotient') return `-${exponentLatex(exponent.operand)}`
  if (exponent.kind !== 'quotient' || exponent.denominator.kind !== 'number') return expressionLatex(exponent)
  return `${expressionLatex(exponent.numerator, BINDING.product)}/${expressionLatex(exponent.denominator)}`
}

export function expressionLatex(expression: Expression, binding = 0): string {
  const isExponential = expression.kind === 'call' && expression.name === 'exp'
  if ((isExponential ? BINDING.power : BINDING[expression.kind]) < binding)
    return bracketed(expressionLatex(expression))
  switch (expression.kind) {
    case 'number':
      return numberLatex(expression.digits)
    case 'name':
      return nameLatex(expression.name)
    case 'negation':
      return joinTerms([expression], expressionLatex)
    case 'sum':
      return joinTerms(expression.terms, expressionLatex)
    case 'product':
      return juxtaposed(expression.factors.map((factor) => expressionLatex(factor, BINDING.product)))
    case 'quotient':
      return `\\frac{${expressionLatex(expression.numerator)}}{${expressionLatex(expression.denominator)}}`
    case 'power':
      return `${expressionLatex(expression.base, BINDING.name)}^{${exponentLatex(expression.exponent)}}`
    case 'call':
      return callLatex(
        expression.name,
        expression.args.map((argument) => (isExponential ? exponentLatex : expressionLatex)(argument)).join(', '),
      )
  }
}

export const RELATIONS = { '<': '<', '<=': '\\le', '==': '=', '!=': '\\ne', '>=': '\\ge', '>': '>' } as const

/** `write` gives each operand. */
export function conditionLatex(
  formula: ConditionFormula,
  write: (operand: Expression) => string = expressionLatex,
): string {
  if (formula.kind === 'truth') return `\\text{${formula.value ?? 'undecided'}}`
  if (formula.kind !== 'chain') return conditionParts(formula, write).join(' ')
  const [first, ...rest] = formula.operands.map((operand) => write(operand))
  return first + rest.map((operand, k) => ` ${RELATIONS[formula.relations[k]]} ${operand}`).join('')
}

/** The pieces between which a line may break. */
export function conditionParts(formula: ConditionFormula, write: (operand: Expression) => string): string[] {
  if (!('parts' in formula)) return [conditionLatex(formula, write)]
  return formula.parts.flatMap((part, k) => {
    const inner = conditionParts(part, write)
    const pieces =
      'parts' in part
        ? inner.map((piece, j) => `${j === 0 ? '\\bigl(' : ''}${piece}${j === inner.length - 1 ? '\\bigr)' : ''}`)
        : inner
    return k === 0 ? pieces : pieces.with(0, `\\text{ ${formula.kind} } ${pieces[0]}`)
  })
}
