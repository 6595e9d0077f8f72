/** Values as scripts for MATLAB and for SymPy. */
import { type Expression, expressionText } from '../algebra/expression'
import { Rational } from '../algebra/rational'
import { Scalar } from '../algebra/scalar'
import { isComplexSymbol } from '../algebra/symbols'
import { fail } from '../core/errors'
import { Matrix } from '../linalg/matrix'
import { System } from '../systems/system'
import { describe, fieldsOf, isList, type Symbolic, symbolsIn, type Value } from './value'

/** The number that the text `root(p, k)` stands for, as decimals. No other program counts roots as we do. */
export type RootLocator = (root: string) => Expression

/** Rebuilds an expression from the leaves up. */
function rewritten(expression: Expression, change: (part: Expression, original: Expression) => Expression): Expression {
  const inner = (part: Expression): Expression => rewritten(part, change)
  const parts = Object.entries(expression).map(([key, part]: [string, string | Expression | Expression[]]) => [
    key,
    typeof part === 'string' ? part : Array.isArray(part) ? part.map(inner) : inner(part),
  ])
  return change(Object.fromEntries(parts) as Expression, expression)
}

function verbatim(name: string): Expression {
  return { kind: 'name', name }
}

interface Language {
  scalar(value: Scalar): string
  matrix(M: Matrix): string
  list(items: readonly string[]): string
  record(fields: readonly (readonly [string, string])[]): string
  plain(value: string | number | boolean | null): string
}

function written(value: Value, language: Language): string {
  if (value instanceof Scalar) return language.scalar(value)
  if (value instanceof Matrix) return language.matrix(value)
  if (typeof value !== 'object' || value === null) return language.plain(value)
  if (isList(value)) return language.list(value.map((item) => written(item, language)))
  const fields = fieldsOf(value)
  // A condition or a region is kept as our own text.
  if (!fields) return language.plain((value as Symbolic).toString())
  return language.record(Object.entries(fields).map(([name, field]) => [name, written(field, language)]))
}

function requireName(name: string, reserved: RegExp, language: string): string {
  return /^[A-Za-z]\w*$/.test(name) && !reserved.test(name)
    ? name
    : fail('argument', `${describe(name)} cannot be a name in ${language}; choose another, or use subs`)
}

const MATLAB_WORDS =
  /^(break|case|catch|classdef|continue|else|elseif|end|for|function|global|if|otherwise|parfor|persistent|return|spmd|switch|try|while|syms?|struct|zeros)$/

function matlab(isSymbolic: boolean, locate: RootLocator): Language {
  const number = (digits: string): string => {
    if (!isSymbolic) return digits
    return /^\d{1,15}$/.test(digits) ? `sym(${digits})` : /^\d+$/.test(digits) ? `sym('${digits}')` : `vpa('${digits}')`
  }
  const text = (expression: Expression): string =>
    expressionText(
      rewritten(expression, (part, original) => {
        if (part.kind === 'number') return verbatim(number(part.digits))
        if (part.kind === 'name' && part.name === 'i') return verbatim(isSymbolic ? 'sym(1i)' : '1i')
        if (part.kind === 'name' && part.name === 'pi' && isSymbolic) return verbatim('sym(pi)')
        return part.kind === 'call' && part.name === 'root'
          ? verbatim(`(${text(locate(expressionText(original)))})`)
          : part
      }),
    )
  const scalar = (value: Scalar): string => {
    // The parts of a long fraction would each overflow a double.
    const isLong = !isSymbolic && value instanceof Rational && value.toString().length > 300
    return isLong ? String(value.toNumber()).replace('Infinity', 'Inf') : text(value.toExpression())
  }
  return {
    scalar,
    matrix(M) {
      if (M.entries.length === 0) return `zeros(${M.rows}, ${M.columns})`
      const rows = M.toArray().map((row) => row.map(scalar).join(', '))
      return `[${rows.join('; ')}]`
    },
    list: (items) => `{${items.join(', ')}}`,
    record: (fields) =>
      `struct(${fields.map(([name, field]) => `'${name}', ${field.startsWith('{') ? `{${field}}` : field}`).join(', ')})`,
    plain: (value) =>
      typeof value === 'string'
        ? `'${value.replaceAll("'", "''").replace(/\s/g, ' ')}'`
        : value === null
          ? '[]'
          : String(value).replace('Infinity', 'Inf'),
  }
}

/** A system of integer order without symbols becomes a `dss` model; any other model or record a structure. */
export function matlabScript(value: Value, name: string, symbolic: boolean, locate: RootLocator): string {
  const symbols = symbolsIn(value).map((symbol) => requireName(symbol, MATLAB_WORDS, 'MATLAB'))
  const isSymbolic = symbolic || symbols.length > 0
  const language = matlab(isSymbolic, locate)
  const declarations = [true, false].flatMap((isReal) => {
    const group = symbols.filter((symbol) => isComplexSymbol(symbol) !== isReal)
    return group.length > 0 ? [`syms ${group.join(' ')}${isReal ? ' real' : ''}`] : []
  })
  let right = written(value, language)
  if (value instanceof System && !isSymbolic && !value.alpha && value.A.isSquare()) {
    const { A, B, C, D, E, time, sampleTime } = value
    const step = time === 'continuous' ? [] : [sampleTime ?? -1]
    right = `dss(${[A, B, C, D, E, ...step].map((part) => written(part, language)).join(', ')})`
  }
  return [...declarations, `${requireName(name, MATLAB_WORDS, 'MATLAB')} = ${right};`].join('\n')
}

const PYTHON_WORDS =
  /^(sp|False|None|True|and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|min|nonlocal|not|or|pass|raise|return|try|while|with|yield)$/

function pythonName(symbol: string): string {
  return PYTHON_WORDS.test(symbol) ? `_${symbol}` : symbol
}

function sympy(locate: RootLocator): Language {
  /** Python divides and raises its own integers in floating point, so the left side must be SymPy's. */
  const lifted = (part: Expression): Expression =>
    /^[\d\s()*+-]+$/.test(expressionText(part)) ? verbatim(`sp.S(${expressionText(part)})`) : part
  const text = (expression: Expression): string =>
    expressionText(
      rewritten(expression, (part, original) => {
        if (part.kind === 'number') return /^\d+$/.test(part.digits) ? part : verbatim(`sp.Float('${part.digits}')`)
        if (part.kind === 'name')
          return verbatim(part.name === 'i' ? 'sp.I' : part.name === 'pi' ? 'sp.pi' : pythonName(part.name))
        if (part.kind === 'quotient') return { ...part, numerator: lifted(part.numerator) }
        if (part.kind === 'power') return { ...part, base: lifted(part.base) }
        if (part.kind !== 'call') return part
        if (part.name !== 'root') return { ...part, name: `sp.${part.name === 'abs' ? 'Abs' : part.name}` }
        const roots = `sp.Poly(sp.sympify('${expressionText((original as typeof part).args[0])}')).all_roots()`
        return verbatim(
          `min(${roots}, key=lambda r: sp.Abs(r.evalf(40) - (${text(locate(expressionText(original)))})))`,
        )
      }),
    ).replaceAll('^', '**')
  const entry = (value: Scalar): string => text(value.toExpression())
  return {
    scalar: (value) => (/^-?\d+$/.test(entry(value)) ? `sp.S(${entry(value)})` : entry(value)),
    matrix(M) {
      if (M.entries.length === 0) return `sp.zeros(${M.rows}, ${M.columns})`
      const rows = M.toArray().map((row) => `[${row.map(entry).join(', ')}]`)
      return `sp.Matrix([${rows.join(', ')}])`
    },
    list: (items) => `[${items.join(', ')}]`,
    record: (fields) => `{${fields.map(([name, field]) => `${JSON.stringify(name)}: ${field}`).join(', ')}}`,
    plain(value) {
      if (typeof value === 'number') return String(value).replace('Infinity', 'sp.oo')
      return typeof value === 'string' ? JSON.stringify(value) : value === null ? 'None' : value ? 'True' : 'False'
    },
  }
}

/** A model or a record becomes a dictionary. */
export function sympyScript(value: Value, name: string, locate: RootLocator): string {
  const declarations = symbolsIn(value).map(
    (symbol) => `${pythonName(symbol)} = sp.Symbol('${symbol}'${isComplexSymbol(symbol) ? '' : ', real=True'})`,
  )
  const assignment = `${requireName(name, PYTHON_WORDS, 'Python')} = ${written(value, sympy(locate))}`
  return ['import sympy as sp', ...declarations, assignment].join('\n')
}
