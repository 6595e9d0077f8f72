// Statements. The reader asks for one at a time, so that a faulty statement does not hide the others.
// The three grammar files are compiled as one; src/syntax/tree.ts describes the nodes.

Statement
  = Gap @(Heading / Prose / Command / End { return null })

Gap "spaces"
  = (Blank / !(LineStart "##") Comment / NewLine / ";")*

LineStart
  = &{ return /^[ \t]*$/.test(input.slice(input.lastIndexOf('\n', offset() - 1) + 1, offset())) }

Heading "a statement"
  = LineStart marks:$("##" "#"*) text:TypedLine {
      return node('heading', { level: marks.length - 1, text: text.replace(/#+\s*$/, '').trim() })
    }

Prose "a statement"
  = LineStart ">>" text:TypedLine {
      return /^\s*\w*\s*$/.test(text) ? null : error("remove MATLAB's prompt >> from this line")
    }
  / LineStart ">" text:TypedLine { return node('prose', { text: text.trim() }) }

TypedLine
  = RestOfLine { return typed() }

Command
  = body:(Assignment / Claim / Explain / Plot / Symbols / Assume / Value) hidden:Terminator { return { ...body, hidden } }

Terminator "the end of the line"
  = _ @(";" { return true } / Comment? (NewLine / End) { return false })

Assignment
  = name:Name _ Becomes _ expression:Shown { return node('assign', { name, expression }) }

// A display starts on the next line, or with its factor.
Shown
  = (NewLine LineBreaks / &DisplayFactor) @Display
  / left:DisplayFactor LineBreaks &OpenMatrix right:Primary { return node('binary', { operator: '*', left, right }) }
  / Expression

Becomes
  = "=" !"="

Claim
  = kind:("check" / "erratum") !NameCharacter _ label:(@String _ ":" _)? expression:Expression {
      return node(kind, { label: label ?? undefined, expression })
    }

Explain
  = "explain" !NameCharacter _ expression:Expression { return node('explain', { expression }) }

Plot
  = "plot" !NameCharacter _ expression:Expression list:(_ "," _ name:Word _ Becomes _ value:Expression { return { name, value } })* {
      return node('plot', { expression, options: list })
    }

Symbols
  = "symbols" !NameCharacter _ names:Name|1.., _ ","? _| { return node('symbols', { names }) }

Assume
  = "assume" !NameCharacter _ conditions:Expression|1.., _ "," _| { return node('assume', { conditions }) }

Value
  = !(("check" / "erratum" / "explain" / "plot" / "symbols" / "assume") !NameCharacter) expression:Expression {
      return node('value', { expression })
    }

// Text given to a function. Commas join conditions, as after `assume`.
LoneExpression
  = LineBreaks &(DisplayFactor / DisplayColumns) display:Display Gap End { return [display] }
  / Gap items:Expression|1.., _ "," _| Gap End { return items }

// Elementary operations: L[3+1*(-2)], R[2,3], L[3*(-1/2)].
Operations
  = Separators @(@Operation Separators)* End

Separators "spaces"
  = (Blank / NewLine / [,;])*

Operation
  = side:Side "[" _ target:Position _ action:Action _ "]" { return { side, target, ...action } }

Side "L[...] or R[...]"
  = [LR]

Action
  = "," _ source:Position { return { kind: 'swap', source } }
  / Times _ factor:Product { return { kind: 'scale', factor } }
  / sign:[+-] _ source:Position factor:(_ Times _ @Product)? {
      const size = factor ?? node('number', { text: '1' })
      return { kind: 'add', source, factor: sign === '+' ? size : node('prefix', { operator: '-', operand: size }) }
    }

Times
  = "*" / "\\times"

Position "a row or column number"
  = digits:$[0-9]+ { return Number(digits) - 1 }

RestOfLine
  = $[^\r\n]*

Comment
  = [#%] RestOfLine

NewLine
  = "\r\n" / "\n" / "\r"

Blank
  = [ \t]

End "the end of the text"
  = !.
