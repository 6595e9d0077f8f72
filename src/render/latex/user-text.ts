/** A user's words in LaTeX. They stay text, but for formulas that hold nothing but known mathematics. */
import { isGreek } from '../../syntax/greek'

const ESCAPES: Readonly<Record<string, string | undefined>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': "''",
  '—': '---',
  '≈': '\\(\\approx\\)',
  '≤': '\\(\\le\\)',
  '≥': '\\(\\ge\\)',
  '≠': '\\(\\ne\\)',
  '−': '\\(-\\)',
  '∞': '\\(\\infty\\)',
  Δ: '\\(\\Delta\\)',
}

const SMALL_GREEK =
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon varphi chi psi omega'

/** The characters beyond ASCII that pdflatex sets with the T1 encoding. */
const TYPESET = /[\u00a0-\u0125\u0128-\u0137\u0139-\u013e\u0141-\u0148\u014a-\u0165\u0168-\u017e–—‘’“”„…]/

export function escapeText(text: string): string {
  return text
    .normalize('NFC')
    .replace(/(?<=^|[\s(])"/g, '“')
    .replace(/[#$%&_{}\\^~<>|"]|[^ -~]/gu, (character) => {
      if ('#$%&_{}'.includes(character)) return `\\${character}`
      const point = character.codePointAt(0)!
      const greek = SMALL_GREEK.split(' ')[point - 0x3b1]
      if (greek) return `\\(${greek === 'omicron' ? 'o' : `\\${greek}`}\\)`
      if (/\s/.test(character)) return ' '
      return (
        ESCAPES[character] ??
        (TYPESET.test(character) ? character : `{[U+${point.toString(16).toUpperCase().padStart(4, '0')}]}`)
      )
    })
}

const PLAIN_COMMANDS =
  'cdot times pm mp le leq ge geq ne neq approx equiv in notin subset to infty sum int prod det ker dim deg exp sin cos ln log ' +
  'max min lim arg top mid ldots dots cdots quad partial nabla prime Re Im ell circ otimes varepsilon varphi'

/** Commands that take one argument, and `frac`, which takes two. */
const ARGUMENT_COMMANDS = 'sqrt dot ddot bar hat tilde overline mathrm mathbf mathbb mathcal operatorname'

/** Whether a formula is sure to compile: known commands with their arguments, balanced braces, and sound scripts. */
export function isKnownMathematics(formula: string): boolean {
  const tokens = formula.match(/\\[A-Za-z]+|\\.|\S/g) ?? []
  let position = 0
  const atom = (): boolean => {
    const token = tokens[position++] ?? '}'
    if (token === '{') return sequence() && tokens[position++] === '}'
    if (!token.startsWith('\\')) return /[A-Za-z0-9+\-*/=<>()[\]|,.;:!]/.test(token)
    const name = token.slice(1)
    const argument = (): boolean =>
      /^[{A-Za-z0-9]/.test(tokens[position] ?? '') || isGreek(tokens[position]?.slice(1) ?? '') ? atom() : false
    if (name === 'frac') return argument() && argument()
    if (ARGUMENT_COMMANDS.split(' ').includes(name)) return argument()
    return isGreek(name) || PLAIN_COMMANDS.split(' ').includes(name) || /^[,;{}| ]$/.test(name)
  }
  const sequence = (): boolean => {
    while (position < tokens.length && tokens[position] !== '}') {
      if (!atom()) return false
      while (tokens[position] === "'") position++
      for (const used = new Set<string>(); ['^', '_'].includes(tokens[position]) && !used.has(tokens[position]);) {
        used.add(tokens[position++])
        if (/^\\(?!top|infty)/.test(tokens[position] ?? '') && !isGreek(tokens[position].slice(1))) return false
        if (!atom()) return false
      }
    }
    return true
  }
  return tokens.length > 0 && tokens.length < 500 && sequence() && position === tokens.length
}
