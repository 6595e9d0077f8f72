// Expressions in MATLAB's style.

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
InGroup = &{ return brackets.at(-1) === 'group' }

_ "spaces"
  = (Blank / "..." RestOfLine NewLine / InGroup (Comment / NewLine))*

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
  = "~=" { return '!=' } / "==" / "!=" / "<=" / ">=" / "<" / ">" / ".<=" / ".>=" / ".<" / ".>"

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
  = !InMatrix &(([+-] _)? "\\") @LatexSum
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
  = "*" / "/" / ".*" / "./" / @"\\" !("begin{" / "frac{")

Signed
  = operator:LeadingSign _ EnterPrefix operand:Signed? Leave &{ return operand } { return node('prefix', { operator, operand }) }
  / Power

Power
  = base:Access before:Transposition* raised:Exponent? after:Transposition* {
      return applySuffixes(base, [...before, ...(raised ? [raised] : []), ...after])
    }

Exponent
  = _ operator:Caret _ right:SignedExponent (Transposition* _ Caret { error('a power of a power is ambiguous: write (a^b)^c or a^(b^c)') })? {
      return suffix('binary', { operator, right }, 'left')
    }

Caret "an operator" = "^" / ".^"

SignedExponent
  = operator:LeadingSign operand:Access { return node('prefix', { operator, operand }) }
  / Access

Transposition "an operator"
  = mark:("'" / ".'") { return suffix('transpose', { conjugate: mark === "'" }) }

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
  / OpenParenthesis EnterGroup inner:(_ @Expression _)? Leave &{ return inner } ")" { return { ...inner, span: node().span } }
  / OpenBrace EnterGroup items:(_ @Expression|.., _ "," _| _ ","? _) Leave "}" { return node('list', { items }) }
  / OpenMatrix EnterMatrix rows:Rows Leave "]" { return node('matrix', { rows }) }
  / Dollars EnterGroup inner:(Space @LatexFormula Space)? Leave &{ return inner } "$" "$"? { return { ...inner, span: node().span } }

OpenParenthesis "a value" = "("
OpenBrace "a value" = "{"
OpenMatrix "a value" = "["
Dollars "a value" = "$" "$"?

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
  = @Expression|1.., EntryBreak| (_ ",")?

EntryBreak "','"
  = _ "," _
  / (Blank / "..." RestOfLine NewLine)+

Number "a value"
  = text:Digits imaginary:[ij]? rest:$NameCharacter* {
      if (rest) error(`a product needs its sign: write ${text}*${imaginary ?? ''}${rest}`)
      return node('number', { text, imaginary: imaginary !== null })
    }

Digits
  = $(([0-9]+ ("." ![*/^'<>.] [0-9]*)? / "." [0-9]+) ([eE] [+-]? [0-9]+)?)

String "a value"
  = '"' parts:('""' { return '"' } / '\\"' { return '"' } / [^"\r\n])* closed:'"'? {
      if (!closed) error('this text has no closing quote')
      return parts.join('')
    }

Name "a value"
  = !(("and" / "or" / "not") !NameCharacter) @Word

Word "a name"
  = $([A-Za-z] NameCharacter*)

NameCharacter
  = [A-Za-z0-9_]
