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
  = first:LatexSigned rest:(!CellGap Space @Sign Space @LatexSigned)* { return leftToRight(first, rest) }

LatexSigned
  = operator:LeadingSign Space operand:LatexProduct { return node('prefix', { operator, operand }) }
  / LatexProduct

LatexProduct
  = first:LatexPower rest:LatexFactor* {
      rest.forEach(([, factor, isJuxtaposed], k) => {
        if (!isJuxtaposed) return
        const before = k === 0 ? first : rest[k - 1][1]
        const [left, right] = [before, factor].map(({ span }) => input.slice(span.start, Math.min(span.end, span.start + 60)).trim())
        if (/^\d+$/.test(left) && /^\\[dtc]?frac\s*(\d|\x7b\d+\x7d)\s*(\d|\x7b\d+\x7d)$/.test(right))
          error(`${left}${right} may be a mixed number or a product: put + or \\cdot between them`)
        if (before.kind === 'name' && /^\[([^\]]*,|\s*\w\s*\])/.test(right))
          error(`${left}${right} looks like an index, which belongs outside LaTeX; for a product, write \\cdot`)
        const argument = /^(?:\\left)?\(\s*(\w|\d+|t_0)\s*(?:\\right)?\)$/.exec(right)?.[1]
        if (argument && !/^(\d|\(|\\left)/.test(left) && (before.kind === 'name' || /^\D/.test(argument)))
          error(`${left}${right} looks like the value of a function; for a product, write \\cdot`)
      })
      return leftToRight(first, rest)
    }

LatexFactor
  = Space LatexTimes Space sign:(@"-" Space)? operand:LatexPower {
      return ['*', sign ? node('prefix', { operator: '-', operand }) : operand]
    }
  / Space LatexOver Space divisor:LatexPower (!CellGap Space !MatrixStart Juxtaposed { error('a/bc is ambiguous: write \\frac{a}{bc} or \\frac{a}{b}c') })? {
      return ['/', divisor]
    }
  / !CellGap Space factor:Juxtaposed { return ['*', factor, true] }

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
  = Hat Space mark:(TransposeMark / "{" Space @TransposeMark Space "}") { return [suffix('transpose', mark)] }
  / Hat Space "{" Space "-" Space mark:TransposeMark Space "}" {
      const right = node('prefix', { operator: '-', operand: node('number', { text: '1' }) })
      return [suffix('transpose', mark), suffix('binary', { operator: '^', right }, 'left')]
    }
  / Hat Space "{"? Space ("*" / "\\" ("ast" / "star" / "dagger") / "+" !(Space [0-9A-Za-z]) / "(" [A-Za-z0-9]+ ")" &"}") {
      error('this superscript has several meanings: use a subscript for a label, and the function for an adjoint or an inverse')
    }
  / Hat Space right:LatexArgument { return [suffix('binary', { operator: '^', right }, 'left')] }
  / right:RaisedDigits { return [suffix('binary', { operator: '^', right }, 'left')] }
  / mark:Transposition { return [mark] }

Hat "an operator" = "^"

TransposeMark
  = "T" { return { conjugate: false, orPower: node('name', { name: 'T', latex: true }) } }
  / ("\\" ("top" / "intercal" / "prime") !Letter / (Upright / "\\rm" / "\\sf") Space ("{T}" / "T")) { return { conjugate: false } }

LatexArgument
  = LatexGroup
  / text:$[0-9] { return node('number', { text }) }
  / name:(Letter / Greek) { return node('name', { name, latex: true }) }

LatexGroup
  = OpenBrace EnterGroup inner:(Space @LatexSum Space)? Leave &{ return inner } "}" { return { ...inner, span: node().span } }

LatexAtom
  = ("0" / Bold Space "{0}") size:BlockSize { return call('zeros', size) }
  / ("I" / (Bold / "\\mathbb") Space "{I}") &("_{" [^\x7d\\]* "\\times") size:BlockSize { return call('eye', size) }
  / Bold Space ("{0}" / "0") { return node('number', { text: '0' }) }
  / "\\infty" { return node('name', { name: 'inf' }) }
  / "\\text{undecided}" { return node('name', { name: 'null' }) }
  / "\\text{“" value:("\\" @[#$%&_{}] / LatexEscape / [^”\r\n] { return typed() })* "”}" { return node('string', { value: value.join('') }) }
  / "\\left|" EnterGroup inner:(Space @LatexSum Space)? Leave &{ return inner } "\\right|" {
      return call(inner.kind === 'matrix' ? 'det' : 'abs', [inner])
    }
  / LatexRecord
  / LatexModel
  / LatexNumber
  / FractionCommand Space left:LatexArgument Space right:LatexArgument { return node('binary', { operator: '/', left, right }) }
  / RootCommand degree:("[" EnterGroup @LatexSum? Leave "]")? Space radicand:LatexArgument {
      if (!degree) return node('call', { name: 'sqrt', args: [radicand], named: [] })
      const right = node('binary', { operator: '/', left: node('number', { text: '1' }), right: degree })
      return node('binary', { operator: '^', left: radicand, right })
    }
  / name:LatexFunction Space args:LatexArguments {
      return call(name === 'diag' && args.length > 1 ? 'blockDiag' : name, args)
    }
  / name:LatexName { return node('name', { name, latex: true }) }
  / LatexMatrix
  / SpacedNumbers
  / items:Fenced {
      // Braces hold a list, unless they stand around one operand of a longer expression.
      const { start, end } = range()
      const isAlone = /(^|[$,=(\x7b]|\\ )\s*$/.test(input.slice(Math.max(0, start - 8), start)) && /^\s*($|[$,;\n]|\\(\\|\x7d|right|end))/.test(input.slice(end, end + 12))
      if (input[end - 1] === '\x7d' && (items.length !== 1 || isAlone)) return node('list', { items })
      if (input[end - 1] === ']' && items.length > 1) return node('matrix', { rows: [items] })
      if (items.length !== 1) error(items.length > 1 ? 'a comma cannot stand in a bracket here' : 'this bracket is empty')
      return { ...items[0], span: node().span }
    }
  / LatexGroup
  / UnknownCommand

// The size in 0_{2 \times n} or 0_{2,n}.
BlockSize
  = "_{" EnterGroup size:(Space @Extent Space ("\\times" / ",") Space @Extent Space)? Leave &{ return size } "}" { return size }

Extent
  = first:LatexAtom rest:(Space @Sign Space @LatexAtom)* { return leftToRight(first, rest) }

// LaTeX ignores spaces, but nobody writes [1 -2] for a difference.
SpacedNumbers "a value"
  = "\\left"? "[" Blank* &(DisplayNumber Blank+ DisplayNumber / DisplayNumber Blank* ";") rows:(@DisplayNumber|1.., Blank+| Blank*)|1.., ";" Blank*| "\\right"? "]" {
      return node('matrix', { rows })
    }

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

LatexNumber "a value"
  = text:$([0-9]+ (("." / "{,}") [0-9]+)? / "." [0-9]+) exponent:$([eE] [+-]? [0-9]+)? {
      if (exponent) error(`in LaTeX ${text}${exponent} is a product with ${exponent[0]}: write ${text} \\cdot 10^{${exponent.slice(1)}}`)
      if (/^[1-9]\d?\d?\x7b,\x7d\d\d\d$/.test(text) && !options.showsDecimalCommas(offset()))
        error(`${text} may be ${text.replace('{,}', '.')} or ${text.replace('{,}', '')}: write the one that is meant`)
      return checkedNumber(text.replace('{,}', '.'), false)
    }

FractionCommand "a value" = "\\" [dtc]? "frac" !Letter
RootCommand "a value" = "\\sqrt" !Letter

LatexFunction "a value"
  = ("\\operatorname{" / Upright "{" / "{\\rm" / "\\") Space "block" [ -]? "diag" Space "}"? { return 'blockDiag' }
  / "\\" name:("diag" / "det" / "exp" / "sinh" / "cosh" / "sin" / "cos" / "tan" / "log" / "ln" / "arctan" / "max" / "min") !Letter {
      return { ln: 'log', arctan: 'atan' }[name] ?? name
    }
  / "\\Gamma" &OpenFence { return 'gamma' }
  / "\\operatorname{" @Word "}"
  / (Upright "{" / "{\\rm") Space @("diag" / "rank" / "det") Space "}"

LatexArguments
  = matrix:SpacedNumbers { return [matrix] }
  / !MatrixStart @Fenced
  / first:LatexPower (!CellGap Space Juxtaposed { error('put the argument of the function in brackets') })? { return [first] }

// The items between brackets. Entries that are set apart by wide spaces are one item, a row.
Fenced
  = OpenFence EnterCells items:(Space @FencedItems? Space)? Leave CloseFence { return items ?? [] }

FencedItems
  = first:LatexFormula rest:(@$(Space "," Space (Quad Space)* / CellBreak) @LatexFormula)* {
      const entries = checkedRow(first, rest)
      return rest.every(([gap]) => gap.replaceAll('\\,', '').includes(',')) ? entries : [node('matrix', { rows: [entries] })]
    }

EnterCells = &{ return enter('cells') }

// Among entries, a wide space ends one, unless it only pads an operator.
CellGap
  = &{ return brackets.at(-1) === 'cells' } (Space Quad / Narrow WideSpace Space !(Sign (Blank / WideSpace)))

CellBreak "'&'"
  = Space (Quad Space / ("\\mid" / "\\vline") !Letter Space)+
  / &CellGap Space &(Sign? ([0-9.] / FractionCommand))
  / &CellGap Space &(Sign / Letter / Greek) { error('this space may separate two entries or not: write & or \\quad, or leave it out') }

Quad = ("\\quad" / "\\qquad" / "\\enspace") !Letter / "\\hspace" "*"? "{" [^}]* "}"

WideSpace = "\\" [;: ] / "~" ![~=] / "\\," Blank* "\\,"

Narrow = (!WideSpace (Blank / NewLine / "\\" [,!]))*

OpenFence "a value"
  = ("\\left" / "\\" [bB] "ig" "g"? "l"?)? Space ("(" / "[" / "\\{" / "\\lbrack")

CloseFence "a closing bracket"
  = ("\\right" / "\\" [bB] "ig" "g"? "r"?)? Space (")" / "]" / "\\}" / "\\rbrack")

// \bar{A}_{12} is the name Abar_12.
LatexName "a value"
  = stem:Stem index:(Space "_" Space @NameIndex / digits:$[₀-₉]+ { return digits.normalize('NFKC') })? {
      return index === null ? stem : `${stem}_${index}`
    }

Stem
  = Letter
  / Greek
  / "\\" accent:("bar" / "overline" / "hat" / "widehat" / "tilde" / "widetilde" / "check" / "ddot" / "dot") !Letter Space name:Decorated {
      return name.replace(/(?=_)|$/, accent.replace('wide', '').replace('overline', 'bar'))
    }
  / Bold Space @Decorated
  / "{\\bf" !Letter Space @(Letter / Greek) Space "}"
  / "\\mathbb{I}" { return 'I' }
  / (Upright / "\\mathit") "{" word:$(Letter ([A-Za-z0-9] / "\\_")*) "}" { return word.replaceAll('\\', '') }

Decorated
  = "{" EnterGroup name:(Space @LatexName Space)? Leave &{ return name } "}" { return name }
  / Letter
  / Greek
  / "{" { error('an accent or a bold face belongs on one letter') }

NameIndex
  = "{" parts:(Space @([A-Za-z0-9] / Greek / Upright "{" @$[A-Za-z0-9]+ "}" / "," { return '_' }))+ Space "}" { return parts.join('') }
  / [A-Za-z0-9]
  / Greek
  / [{+*-] { error('a subscript is part of a name, so it holds only letters, digits and commas') }

Upright = "\\mathrm" / "\\text" "rm"? / "\\mathsf" / "\\mbox"

Bold = ("\\mathbf" / "\\boldsymbol" / "\\bm" / "\\textbf") !Letter

Greek
  = "\\" name:$Letter+ &{ return options.isGreek(name.replace(/^var/, '')) } { return name.replace(/^var/, '') }
  / letter:$OtherLetter &{ return options.plainName(letter) } { return options.plainName(letter) }

Letter = [A-Za-z]

MatrixStart "a value"
  = OpenFence? Space "\\begin"

LatexMatrix
  = Begin name:Environment EnterCells rows:LatexRows Leave "\\end{" closing:$[A-Za-z]+ "*"? "}" {
      if (closing !== name) error(`\\begin{${name}} is closed by \\end{${closing}}`)
      const matrix = node('matrix', { rows, latex: true })
      return name.startsWith('v') ? call('det', [matrix]) : matrix
    }

Begin "a value" = "\\begin{"

Environment
  = @"array" "}" ("[" [tbc] "]")? Space Braced
  / @$([bpBv]? "small"? "matrix") ("}" / "*}" ("[" [lcr] "]")?)
  / name:$[^}\r\n]* { error(`the environment ${name} is not a matrix`) }

Braced
  = "{" ([^{}] / "{" [^{}]* "}")* "}"

LatexRows
  = Rule @LatexRow|.., RowEnd| RowEnd* Space

LatexRow
  = EmptyCell
  / first:LatexSum rest:(@$(Space "&" Rule / CellBreak) @(LatexSum / EmptyCell))* StrayMark? {
      const gaps = rest.map(([gap]) => gap)
      if (gaps.some((gap) => gap.includes('&')) && gaps.some((gap) => !/&|quad|mid|vline/.test(gap)))
        error('a space in this row may separate two entries or not: write &, or leave it out')
      const entries = [first, ...rest.map((link) => link[1])]
      const run = entries.map(({ span }) => input.slice(span.start, span.end)).find((entry) => /^-?[\d.]+( +-[\d.]+)+$/.test(entry))
      return run ? error(`${run} may be a difference, or entries that lost their &`) : entries
    }

EmptyCell "a value"
  = ("&" / &{ return /&\s*$/.test(input.slice(Math.max(0, offset() - 40), offset())) } ("\\\\" / "\\end")) {
      error('an entry is empty here: write 0 if that is meant')
    }
  / [*=] { error(`${text()} is not an entry: write a number or a symbol`) }

StrayMark "'&'"
  = "," [0-9]+ { error('a comma in an entry may be a decimal mark or a separator: write a point, {,} or &') }
  / Space "=" { error('an entry of a matrix cannot hold =') }
  / Space "_" { error('a subscript belongs directly after a name; for an entry of a matrix, write A[i, j] outside LaTeX') }

RowEnd
  = Space ("\\\\" "*"? / "\\cr" !Letter) (Blank* "[" [0-9. -]+ [a-z]|2| "]")? Rule

Rule "spaces"
  = Space (("\\" ("hline" / "hdashline" / "vline" / "toprule" / "midrule" / "bottomrule") / "\\cline" Braced / Quad) Space)*

UnknownCommand "a value"
  = !(LatexRelation / LatexFunction / Quad / "\\text{ " / "\\text{“" / "\\" Structural !Letter) name:$("\\" Letter+) {
      if (/^\\[lcvdh]?dots[bc]?$/.test(name)) error(`${name} leaves entries out: write them all`)
      error(`the LaTeX command ${name} has no meaning in an expression`)
    }
  / ("..." / […⋯⋮⋱]) { error('the dots leave entries out: write them all') }

Structural
  = "begin" / "end" / "left" / "right" / "rbrack" / [bB] "ig" "g"? "r"? / [dtc]? "frac" / "sqrt" / "cdot" / "times" / "div"
  / "hline" / "vline" / "mid" / "cr"

Space "spaces"
  = (Blank / "\\" [,;:! ] / "~" ![~=] / "\\" ("display" / "text") "style" / "\\" [hv]? "phantom" (Braced / [0-9+-]) / InGroup ("%" RestOfLine / NewLine))*
