// Expressions in MATLAB's style. The input has plain signs in place of typographic ones; options.typed is the text as it was given.

{
  function node(kind, fields) {
    const { start, end } = range()
    return { kind, ...fields, span: { start, end } }
  }

  function leftToRight(first, rest) {
    return rest.reduce(
      (left, [operator, right]) => ({ kind: 'binary', operator, left, right, span: { start: left.span.start, end: right.span.end } }),
      first,
    )
  }

  function applySuffixes(first, suffixes) {
    if (suffixes.length > options.mostNesting) options.refuseNesting(range())
    return suffixes.reduce((target, suffix) => suffix(target), first)
  }

  function suffix(kind, fields, place = 'target') {
    const { end } = range()
    return (target) => ({ kind, [place]: target, ...fields, span: { start: target.span.start, end } })
  }

  function typed() {
    const { start, end } = range()
    return options.typed.slice(start, end)
  }

  function call(name, args) {
    return node('call', { name, args, named: [] })
  }

  function checkedNumber(text, imaginary) {
    const doubt = options.doubtAboutNumber(options.typed, offset(), offset() + text.length)
    return doubt ? error(doubt) : node('number', { text, imaginary })
  }

  // The entries of a row, from the first and the pairs [gap, entry] after it.
  function checkedRow(first, rest) {
    const entries = [first, ...rest.map((link) => link[1])]
    const gaps = rest.map((link) => link[0])
    const doubt = gaps.includes(',') && options.doubtAboutCommas(entries.map(({ span }) => input.slice(span.start, span.end)), gaps)
    return doubt ? error(doubt) : entries
  }

  // MATLAB shows a wide matrix in groups of columns.
  function sideBySide(groups) {
    let shown = 0
    for (const { from, to, rows } of groups) {
      if (from !== shown + 1) error(`column ${shown + 1} is missing from this display`)
      if (rows.length !== groups[0].rows.length || rows.some((row) => row.length !== to - from + 1))
        error(`the entries under columns ${from} to ${to} do not fill them`)
      shown = to
    }
    return groups[0].rows.map((_, k) => groups.flatMap(({ rows }) => rows[k]))
  }

  // What a space and a line break mean depends on the innermost bracket. Each Enter is followed by an optional body and
  // then by Leave, so the stack is restored even when the body fails.
  const brackets = []

  function enter(kind) {
    if (brackets.push(kind) > options.mostNesting) options.refuseNesting({ start: offset(), end: offset() + 1 })
    return true
  }
}

EnterMatrix = &{ return enter('matrix') }
EnterGroup = &{ return enter('group') }
EnterPrefix = &{ return enter(brackets.at(-1)) }
Leave = &{ brackets.pop(); return true }
InMatrix = &{ return brackets.at(-1) === 'matrix' }
InGroup = &{ return brackets.at(-1) === 'group' || brackets.at(-1) === 'cells' }

_ "spaces"
  = (Blank / Continuation / InGroup (Comment / NewLine))*

// Only a remark may follow the dots: in `1 0 ... 0` they stand for entries.
Continuation
  = "..." Blank* (Comment / [A-Za-z] [A-Za-z] [A-Za-z ,.]*)? NewLine
  / ("..." / […⋯⋮⋱]) { error('dots cannot stand for entries: write them all. To continue a line, end it with ...') }

Expression
  = first:Conjunction rest:(_ @Or _ @Conjunction)* { return leftToRight(first, rest) }

Conjunction
  = first:Negation rest:(_ @And _ @Negation)* { return leftToRight(first, rest) }

Or "an operator" = @"or" !NameCharacter
And "an operator" = @"and" !NameCharacter
Not "a value" = "not" !NameCharacter

Negation
  = Not _ EnterPrefix operand:Negation? Leave &{ return operand } { return node('prefix', { operator: 'not', operand }) }
  / Comparison

Comparison
  = first:Operand rest:(Agreement / (_ @Relation _ @Operand)*) {
      if (!Array.isArray(rest)) return node('agreement', { left: first, ...rest })
      if (rest.length === 0) return first
      return node('comparison', { operands: [first, ...rest.map((link) => link[1])], relations: rest.map((link) => link[0]) })
    }

Relation "an operator"
  = ("~=" / "≠") { return '!=' } / [≤⩽] { return '<=' } / [≥⩾] { return '>=' } / "==" / "!=" / "<=" / ">=" / "<" / ">" / ".<=" / ".>=" / ".<" / ".>"

Agreement
  = _ Agrees _ right:Operand precision:(_ @Precision)? { return { right, precision: precision ?? undefined } }

Agrees "an operator"
  = "~~" / "≈"

Precision
  = kind:PrecisionWord _ amount:Operand { return { kind, amount } }

PrecisionWord "an operator"
  = @("decimals" / "significant" / "within") !NameCharacter

// Inside a matrix a space separates entries, so there LaTeX needs its dollar signs.
Operand
  = !InMatrix &(([+-] _)? "\\" ![[(]) @LatexSum (!InGroup Space [.,] &(Blank* (NewLine / End)))?
  / Range

Range
  = from:Sum rest:(_ Colon _ @Sum)|0..2| {
      if (rest.length === 0) return from
      return node('range', { from, step: rest.length === 2 ? rest[0] : undefined, to: rest.at(-1) })
    }

Colon "an operator" = ":"

Sum
  = first:Product rest:(!(InMatrix Blank+ [+-] !Blank) _ @Sign _ @Product)* { return leftToRight(first, rest) }

Sign "an operator" = [+-]
LeadingSign "a value" = [+-]

Product
  = first:Signed rest:(_ @Multiplication _ @Signed)* { return leftToRight(first, rest) }

Multiplication "an operator"
  = "*" / "/" / ".*" / "./" / @"\\" !LatexCommand

// `2\alpha` is LaTeX, and not a left division.
LatexCommand
  = ("begin" / [dtc]? "frac" / "sqrt" / "cdot" / "times" / "left" / "quad" / "qquad" / [lcvd]? "dots" / "sin" / "cos" / "exp" / "ln" / "log") !Letter
  / name:$Letter+ &{ return options.isGreek(name.replace(/^var/, '')) }

Signed
  = operator:LeadingSign _ EnterPrefix operand:Signed? Leave &{ return operand } { return node('prefix', { operator, operand }) }
  / Power

Power
  = base:Access before:Transposition* raised:Exponent? after:Transposition* {
      return applySuffixes(base, [...before, ...(raised ? [raised] : []), ...after])
    }

Exponent
  = link:(_ @Caret _ @SignedExponent / right:RaisedDigits { return ['^', right] }) (Transposition* (_ Caret / RaisedDigits) { error('a power of a power is ambiguous: write (a^b)^c or a^(b^c)') })? {
      return suffix('binary', { operator: link[0], right: link[1] }, 'left')
    }

RaisedDigits "an operator"
  = sign:[⁺⁻]? digits:$[⁰¹²³⁴-⁹]+ {
      const operand = node('number', { text: digits.normalize('NFKC') })
      return sign === '⁻' ? node('prefix', { operator: '-', operand }) : operand
    }

Caret "an operator" = "^" / ".^"

SignedExponent
  = operator:LeadingSign operand:Access { return node('prefix', { operator, operand }) }
  / exponent:Access { return exponent.kind === 'list' && exponent.items.length === 1 ? exponent.items[0] : exponent }

Transposition "an operator"
  = mark:("'" / ".'" / [ᵀ⊤]) { return suffix('transpose', { conjugate: mark === "'" }) }

Access
  = target:Primary suffixes:(Field / Index)* { return applySuffixes(target, suffixes) }

Field "an operator"
  = "." name:Word { return suffix('field', { name }) }

Index
  = OpenIndex EnterGroup indices:(_ @Subscript|1.., _ "," _| _)? Leave "]" &{ return indices } { return suffix('index', { indices }) }

OpenIndex "an operator" = "["

Subscript
  = ":" { return node('all', {}) }
  / Expression

Primary
  = Number
  / value:String { return node('string', { value }) }
  / NameOrCall
  / Glyph
  / OpenParenthesis EnterGroup inner:(_ @Expression _)? Leave &{ return inner } ")" { return { ...inner, span: node().span } }
  / OpenBrace EnterGroup items:(_ @Expression|.., _ "," _| _ ","? _) Leave "}" { return node('list', { items }) }
  / OpenMatrix LineBreaks &(DisplayFactor / DisplayColumns) display:Display LineBreaks "]" { return { ...display, span: node().span } }
  / OpenMatrix _ DisplayScale Blank* DisplayEntry Blank+ DisplayEntry {
      error('this factor may scale the first entry or all of them: put it before the bracket, or on a line of its own')
    }
  / OpenMatrix EnterMatrix rows:Rows Leave "]" { return node('matrix', { rows }) }
  / Dollars EnterGroup inner:(Space @LatexFormula Space ([.,] Space)?)? Leave &{ return inner } ("$" "$"? / "\\" [\])]) { return { ...inner, span: node().span } }

OpenParenthesis "a value" = "("
OpenBrace "a value" = "{"
OpenMatrix "a value" = "["
Dollars "a value" = "$" "$"? / "\\" [[(]

Glyph "a value"
  = "∞" { return node('name', { name: 'inf' }) }
  / [¼-¾⅐-⅞] {
      const [left, right] = text().normalize('NFKC').split('⁄').map((text) => node('number', { text }))
      return node('binary', { operator: '/', left, right })
    }

// A matrix as MATLAB or Octave shows it: rows of numbers, perhaps under a common factor and in groups of columns.
Display
  = factor:(@DisplayFactor LineBreaks)? DisplayKind? rows:(groups:DisplayGroup|1.., LineBreaks| { return sideBySide(groups) } / DisplayRows) {
      const matrix = node('matrix', { rows })
      if (factor) return node('binary', { operator: '*', left: factor, right: matrix })
      return rows.length === 1 && rows[0].length === 1 ? rows[0][0] : matrix
    }

DisplayKind "a value"
  = ("Diagonal" / "Permutation") " Matrix" LineBreaks

DisplayScale "a value"
  = text:$("1." "0"+ [eE] [+-] [0-9]+) Blank* "*" { return node('number', { text }) }

DisplayFactor
  = @DisplayScale Blank* &NewLine

DisplayColumns "a value"
  = "Column" "s"? Blank+ from:$[0-9]+ to:(Blank+ ("through" / "and") Blank+ @$[0-9]+)? ":"? { return { from: Number(from), to: Number(to ?? from) } }

DisplayGroup
  = columns:DisplayColumns LineBreaks rows:DisplayRows { return { ...columns, rows } }

DisplayRows
  = rows:DisplayRow|1.., LineBreaks| (LineBreaks ([0-9.*+-] / "NaN" / "Inf") RestOfLine {
      options.refuse('this line of the display is not a row of plain numbers', node().span)
    })? { return rows }

DisplayRow "a value"
  = @DisplayEntry|1.., Blank+| Blank* &(NewLine / End / [\];#%])

DisplayEntry
  = first:DisplayNumber rest:(Blank+ @[+-] Blank+ &(Digits [ij]) @Number / @"/" @Number)? { return leftToRight(first, rest ? [rest] : []) }

DisplayNumber
  = "-" operand:Number { return node('prefix', { operator: '-', operand }) }
  / Number

LineBreaks "spaces"
  = (Blank / NewLine)*

NameOrCall
  = name:Name list:ArgumentList? {
      if (!list) return node('name', { name })
      return node('call', { name, args: list.filter((item) => !item.name).map((item) => item.value), named: list.filter((item) => item.name) })
    }

ArgumentList
  = OpenArguments EnterGroup list:(_ @Argument|.., _ "," _| _) Leave ")" {
      const misplaced = list.find((item, k) => !item.name && list[k - 1]?.name)
      if (misplaced) options.refuse('an argument without a name cannot follow a named one', misplaced.value.span)
      return list
    }

OpenArguments "an operator" = "("

Argument
  = name:(@Word _ Becomes _)? value:(Expression / ":" &(_ [,)]) { return node('all', {}) }) { return { name, value } }

Rows
  = RowBreak* _ @Row|.., RowBreak+ _| RowBreak* _

RowBreak "';'"
  = _ (";" / Comment? NewLine)

Row
  = first:Expression rest:(@$EntryBreak @Expression)* (_ ",")? { return checkedRow(first, rest) }

EntryBreak "','"
  = _ "," _
  / (Blank / Continuation / Quad)+

Number "a value"
  = text:Digits imaginary:[ij]? rest:$NameCharacter* {
      if (/^[dD]\d*$/.test(rest) && /^[dD][+-]?\d/.test(input.slice(offset() + text.length, offset() + text.length + 3))) error('an exponent is written with e')
      if (rest) error(`a product needs its sign: write ${text}*${imaginary ?? ''}${rest}`)
      return checkedNumber(text, imaginary !== null)
    }

Digits
  = $(([0-9]+ ("." ![*/^'<>.] [0-9]*)? / "." [0-9]+) ([eE] [+-]? [0-9]+)?)

String "a value"
  = '"' parts:(('""' / '\\"') { return '"' } / [^"\r\n]  { return typed() })* closed:'"'? {
      return closed ? parts.join('') : error('this text has no closing quote')
    }
  / [“„”] value:([^"“”\r\n]* { return typed() }) closed:["“”]? { return closed ? value : error('this text has no closing quote') }

Name "a value"
  = !(("and" / "or" / "not") !NameCharacter) @Word

Word "a name"
  = @$([A-Za-z] [A-Za-z0-9_]*) !NameCharacter
  / ([A-Za-z] / OtherLetter) NameCharacter* {
      return options.plainName(text()) ?? error(`${text()} is not a name: use Latin letters, or one Greek letter, and * for a product`)
    }

NameCharacter
  = [A-Za-z0-9_₀-₉] / OtherLetter

// Accented, Greek, Cyrillic and letter-like characters, and the mathematical alphabets.
OtherLetter
  = [µÀ-ÖØ-öø-ɏΑ-ӿℂ-ℴ] / "\ud835" [\udc00-\udfcb]
