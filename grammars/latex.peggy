// LaTeX as an expression: braces group, juxtaposition multiplies, and every letter is a name of its own.

// Between dollar signs and brackets, relations and their connectives are LaTeX too.
LatexFormula
  = first:LatexConjunction rest:(Space "\\text{ " @"or" " }" Space @LatexConjunction)* { return leftToRight(first, rest) }

LatexConjunction
  = first:LatexChain rest:(Space "\\text{ " @"and" " }" Space @LatexChain)* { return leftToRight(first, rest) }

LatexChain
  = first:LatexSum rest:(Space @LatexRelation Space @LatexSum)* {
      if (rest.length === 0) return first
      return node('comparison', { operands: [first, ...rest.map((link) => link[1])], relations: rest.map((link) => link[0]) })
    }

LatexRelation "an operator"
  = "<" / ">" / "=" { return '==' }
  / "\\" name:("le" / "ge" / "ne") "q"? !Letter { return { le: '<=', ge: '>=', ne: '!=' }[name] }

LatexSum
  = first:LatexSigned rest:(Space @Sign Space @LatexSigned)* { return leftToRight(first, rest) }

LatexSigned
  = operator:LeadingSign Space operand:LatexProduct { return node('prefix', { operator, operand }) }
  / LatexProduct

LatexProduct
  = first:LatexPower rest:LatexFactor* { return leftToRight(first, rest) }

LatexFactor
  = Space LatexTimes Space sign:(@"-" Space)? operand:LatexPower {
      return ['*', sign ? node('prefix', { operator: '-', operand }) : operand]
    }
  / Space LatexOver Space divisor:LatexPower (Space !MatrixStart Juxtaposed { error('a/bc is ambiguous: write \\frac{a}{bc} or \\frac{a}{b}c') })? {
      return ['/', divisor]
    }
  / Space factor:Juxtaposed { return ['*', factor] }

LatexTimes "an operator" = "*" / ("\\cdot" / "\\times") !Letter
LatexOver "an operator" = "/" / "\\div" !Letter

// `2 3` and `x_12` would read as products, which nobody means.
Juxtaposed
  = !([0-9.] / Keyword / LatexRelation) @LatexPower

Keyword
  = ("and" / "or" / "decimals" / "significant" / "within") !Letter

LatexPower
  = base:LatexAtom suffixes:(Space @Superscript)? (Space "^" { error('a power of a power is ambiguous: add braces') })? {
      return applySuffixes(base, suffixes ?? [])
    }

Superscript
  = Hat Space (TransposeMark / "{" Space TransposeMark Space "}") { return [suffix('transpose', { conjugate: false })] }
  / Hat Space "{" Space "-" Space TransposeMark Space "}" {
      const right = node('prefix', { operator: '-', operand: node('number', { text: '1' }) })
      return [suffix('transpose', { conjugate: false }), suffix('binary', { operator: '^', right }, 'left')]
    }
  / Hat Space right:LatexArgument { return [suffix('binary', { operator: '^', right }, 'left')] }
  / mark:Transposition { return [mark] }

Hat "an operator" = "^"

TransposeMark
  = "T" / ("\\top" / "\\intercal") !Letter / Upright Space ("{T}" / "T")

LatexArgument
  = LatexGroup
  / text:$[0-9] { return node('number', { text }) }
  / name:(Letter / Greek) { return node('name', { name, latex: true }) }

LatexGroup
  = OpenBrace EnterPrefix inner:(Space @LatexSum Space)? Leave &{ return inner } "}" { return inner }

LatexAtom
  = "0_{" rows:$[0-9]+ Space "\\times" Space columns:$[0-9]+ "}" {
      return node('call', { name: 'zeros', args: [rows, columns].map((text) => node('number', { text })), named: [] })
    }
  / "\\infty" { return node('name', { name: 'inf' }) }
  / "\\text{undecided}" { return node('name', { name: 'null' }) }
  / "\\text{“" value:("\\" @[#$%&_{}] / LatexEscape / [^”\r\n])* "”}" { return node('string', { value: value.join('') }) }
  / "\\left|" EnterGroup inner:(Space @LatexSum Space)? Leave &{ return inner } "\\right|" {
      return node('call', { name: 'abs', args: [inner], named: [] })
    }
  / LatexRecord
  / LatexModel
  / text:LatexDigits { return node('number', { text }) }
  / FractionCommand Space left:LatexArgument Space right:LatexArgument { return node('binary', { operator: '/', left, right }) }
  / RootCommand degree:("[" @LatexSum "]")? Space radicand:LatexArgument {
      if (!degree) return node('call', { name: 'sqrt', args: [radicand], named: [] })
      const right = node('binary', { operator: '/', left: node('number', { text: '1' }), right: degree })
      return node('binary', { operator: '^', left: radicand, right })
    }
  / name:LatexFunction Space args:LatexArguments { return node('call', { name, args, named: [] }) }
  / name:LatexName { return node('name', { name, latex: true }) }
  / LatexMatrix
  / items:Fenced {
      // Braces hold a list, unless they stand around one operand of a longer expression.
      const { start, end } = range()
      const isAlone = /(^|[$,=(\x7b]|\\ )\s*$/.test(input.slice(Math.max(0, start - 8), start)) && /^\s*($|[$,;\n]|\\(\\|\x7d|right|end))/.test(input.slice(end, end + 12))
      if (input[end - 1] === '\x7d' && (items.length !== 1 || isAlone)) return node('list', { items })
      if (items.length !== 1) error(items.length > 1 ? 'a comma cannot stand in a bracket here' : 'this bracket is empty')
      return { ...items[0], span: node().span }
    }
  / LatexGroup
  / UnknownCommand

LatexEscape
  = "\\text" name:("backslash" / "asciicircum" / "asciitilde" / "less" / "greater" / "bar") "{}" {
      return { backslash: '\\', asciicircum: '^', asciitilde: '~', less: '<', greater: '>', bar: '|' }[name]
    }

// Lines `name &= value`.
LatexRecord
  = "\\begin{aligned}" EnterGroup named:(Space @LatexField|1.., RowEnd| Space)? Leave &{ return named } "\\end{aligned}" {
      return node('record', { named })
    }

LatexField
  = name:LatexName Space "&" Space "=" Space value:LatexFormula { return { name: name.replace(/_(\d+|[a-z])$/, '$1'), value } }

// A model's equation, which tells its kind, above the record of its arguments.
LatexModel
  = "\\begin{gathered}" equation:$(!"\\\\" .)* RowEnd record:LatexRecord Space "\\end{gathered}" {
      const kinds = { system2D: 'x(t, i', delaySystem: 'A_{j}', periodicSystem: 'A_{k}', nonlinearSystem: 'f(x', switchedSystem: '\\sigma' }
      const name = Object.keys(kinds).find((kind) => equation.includes(kinds[kind])) ?? 'system'
      const time = { name: 'time', value: node('string', { value: 'discrete' }) }
      return node('call', { name, args: [], named: name === 'system' && equation.includes('(k+1)') ? [...record.named, time] : record.named })
    }

LatexDigits "a value"
  = text:$([0-9]+ (("." / "{,}") [0-9]+)? / "." [0-9]+) exponent:$("e" [+-]? [0-9]+)? {
      if (exponent) error(`in LaTeX ${text}${exponent} is a product with e: write ${text} \\cdot 10^{${exponent.slice(1)}}`)
      return text.replace('{,}', '.')
    }

FractionCommand "a value" = "\\" [dtc]? "frac" !Letter
RootCommand "a value" = "\\sqrt" !Letter

LatexFunction "a value"
  = "\\" name:("det" / "exp" / "sinh" / "cosh" / "sin" / "cos" / "tan" / "log" / "ln" / "arctan" / "max" / "min") !Letter {
      return { ln: 'log', arctan: 'atan' }[name] ?? name
    }
  / "\\Gamma" &OpenFence { return 'gamma' }
  / "\\operatorname{" @Word "}"
  / Upright "{" @("diag" / "rank") "}"

LatexArguments
  = !MatrixStart @Fenced
  / first:LatexPower (Space Juxtaposed { error('put the argument of the function in brackets') })? { return [first] }

Fenced
  = OpenFence EnterGroup items:(Space @LatexFormula|.., Space "," Space| Space)? Leave &{ return items } CloseFence { return items }

OpenFence "a value"
  = ("\\left" / "\\" [bB] "ig" "g"? "l"?)? Space ("(" / "[" / "\\{")

CloseFence "a closing bracket"
  = ("\\right" / "\\" [bB] "ig" "g"? "r"?)? Space (")" / "]" / "\\}")

// \bar{A}_{12} is the name Abar_12.
LatexName "a value"
  = stem:Stem index:(Space "_" Space @NameIndex)? { return index === null ? stem : `${stem}_${index}` }

Stem
  = Letter
  / Greek
  / "\\" accent:("bar" / "overline" / "hat" / "widehat" / "tilde" / "widetilde") !Letter Space stem:Decorated {
      return stem + accent.replace('wide', '').replace('overline', 'bar')
    }
  / ("\\mathbf" / "\\boldsymbol" / "\\bm") !Letter Space @Decorated
  / (Upright / "\\mathit") "{" word:$(Letter ([A-Za-z0-9] / "\\_")*) "}" { return word.replaceAll('\\', '') }

Decorated
  = "{" Space @(Letter / Greek) Space "}"
  / Letter
  / Greek

NameIndex
  = "{" parts:(Space @([A-Za-z0-9] / Greek / Upright "{" @$[A-Za-z0-9]+ "}" / "," { return '_' }))+ Space "}" { return parts.join('') }
  / [A-Za-z0-9]
  / Greek

Upright = "\\mathrm" / "\\text" "rm"? / "\\mathsf"

Greek
  = "\\" name:$Letter+ &{ return options.isGreek(name.replace(/^var/, '')) } { return name.replace(/^var/, '') }

Letter = [A-Za-z]

MatrixStart "a value"
  = OpenFence? Space "\\begin"

LatexMatrix
  = Begin name:Environment EnterGroup rows:LatexRows Leave "\\end{" closing:$[A-Za-z]+ "}" {
      if (closing !== name) error(`\\begin{${name}} is closed by \\end{${closing}}`)
      const matrix = node('matrix', { rows })
      return name === 'vmatrix' ? node('call', { name: 'det', args: [matrix], named: [] }) : matrix
    }

Begin "a value" = "\\begin{"

Environment
  = @"array" "}" Space "{" [lcr|: ]* "}"
  / @("bmatrix" / "pmatrix" / "Bmatrix" / "vmatrix" / "matrix" / "smallmatrix") "}"
  / name:$[^}\r\n]* { error(`the environment ${name} is not a matrix`) }

LatexRows
  = Rule @LatexRow|.., RowEnd| RowEnd? Space

LatexRow
  = LatexSum|1.., Space "&" Space|

RowEnd
  = Space "\\\\" ("[" [0-9.-]+ ("pt" / "mm" / "ex" / "em") "]")? Rule

Rule "spaces"
  = Space (("\\hline" / "\\hdashline") Space)*

UnknownCommand "a value"
  = !(LatexRelation / "\\text{ " / "\\text{“") !(("\\begin" / "\\end" / "\\left" / "\\" [dtc]? "frac" / "\\sqrt" / "\\right" / "\\" [bB] "ig" "g"? "r"? / "\\hline" / "\\cdot" / "\\times" / "\\div") !Letter) name:$("\\" Letter+) {
      if (/^\\[lcvd]?dots$/.test(name)) error(`${name} leaves entries out: write them all`)
      error(`the LaTeX command ${name} has no meaning in an expression`)
    }

Space "spaces"
  = (Blank / "\\" [,;:! ] / "~" ![~=] / "\\displaystyle" / "\\" "h"? "phantom{" [^}]* "}" / InGroup ("%" RestOfLine / NewLine))*
