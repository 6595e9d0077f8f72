/** How wide a formula is when set in Computer Modern, in em. The estimate errs on the wide side. */

const COMMANDS: Readonly<Record<string, number | undefined>> = {
  ',': 0.17,
  ';': 0.28,
  '!': 0,
  ' ': 0.34,
  quad: 1,
  qquad: 2,
  cdot: 0.73,
  times: 1.23,
  pm: 1.23,
  le: 1.34,
  ge: 1.34,
  ne: 1.34,
  approx: 1.34,
  in: 1.23,
  mid: 0.84,
  to: 1.56,
  dots: 1.35,
  ldots: 1.35,
  cdots: 1.35,
  ddots: 1.35,
  infty: 1,
  sum: 1.65,
  prod: 1.5,
  int: 1.2,
  left: 0.36,
  right: 0.36,
  boxed: 0.7,
  sqrt: 1.1,
  xrightarrow: 1.4,
  operatorname: 0.35,
  mathrm: 0,
  text: 0,
  dot: 0,
  bar: 0,
  hat: 0,
  tilde: 0,
  substack: 0,
}

const OPERATORS = /^(sin|cos|tan|ln|log|exp|det|ker|max|min|arg|arctan|dim|deg|lim)$/
const SCRIPT = 0.82

function characterWidth(character: string): number {
  if (/[0-9]/.test(character)) return 0.5
  if (/[A-Z]/.test(character)) return /[MWN]/.test(character) ? 1.08 : 0.84
  if (/[a-z]/.test(character)) return /[mw]/.test(character) ? 0.86 : /[ijltr]/.test(character) ? 0.42 : 0.56
  return /[=<>]/.test(character) ? 1.34 : /[+-]/.test(character) ? 1.23 : /[.|']/.test(character) ? 0.28 : 0.5
}

export function widthOf(latex: string): number {
  const tokens =
    latex.match(/\\(?:begin|end)\{\w+\}(?:\{[lcr|]+\})?|\\\\(?:\[\w+\])?|\\text\{[^{}]*\}|\\[A-Za-z]+|\\.|\S/g) ?? []
  let position = 0

  /** Rows of cells, up to a closing brace or the end of an environment. */
  const grid = (isDisplay: boolean, gap: number): number => {
    const columns = [0]
    let [column, cell] = [0, 0]
    while (position < tokens.length && tokens[position] !== '}' && !tokens[position].startsWith('\\end')) {
      const token = tokens[position]
      if (token === '&' || token.startsWith('\\\\')) {
        ;[column, cell] = [token === '&' ? column + 1 : 0, 0]
        position++
      } else cell += token === '-' && cell === 0 ? (position++, 0.78) : atom(isDisplay)
      columns[column] = Math.max(columns[column] ?? 0, cell)
    }
    position++
    return columns.reduce((total, width) => total + width + gap, -gap)
  }

  const atom = (isDisplay: boolean): number => {
    const token = tokens[position++] ?? ''
    if (token === '{') return grid(isDisplay, 0)
    if (token === '^' || token === '_') return SCRIPT * atom(false) + 0.05
    if (!token.startsWith('\\')) return characterWidth(token)
    if (token.startsWith('\\text{')) return 0.53 * (token.length - 7)
    if (/^\\begin\{(aligned|gathered)/.test(token)) return grid(true, 0) + 0.3
    if (token.startsWith('\\begin')) return grid(false, 1.02) + 1.4
    const name = token.slice(1)
    if (name === 'frac') return Math.max(atom(false), atom(false)) * (isDisplay ? 1 : SCRIPT) + 0.25
    if (name === 'xrightarrow') return SCRIPT * atom(false) + COMMANDS[name]!
    return COMMANDS[name] ?? (OPERATORS.test(name) ? 0.5 * name.length + 0.35 : 0.7)
  }
  return grid(true, 0)
}
