import ts from 'typescript'
import { expect, it } from 'vitest'

const ENTRY = 'src/index.ts'

/** Whether an editor shows a comment for each field that a result leads to, by a path such as `place.K`. */
function resultFields() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
  const program = ts.createProgram([ENTRY], ts.parseJsonConfigFileContent(config, ts.sys, '.').options)
  const checker = program.getTypeChecker()
  const isBuiltIn = (field) =>
    field.declarations?.some((declaration) => program.isSourceFileDefaultLibrary(declaration.getSourceFile()))
  const fields = new Map()
  const seen = new Set()

  function visit(type, path) {
    if (seen.has(type)) return
    seen.add(type)
    if (type.isUnion()) for (const member of type.types) visit(member, path)
    else if (checker.isArrayType(type) || checker.isTupleType(type))
      for (const element of checker.getTypeArguments(type)) visit(element, path)
    else if (isRecord(type)) for (const field of type.getProperties()) visitField(field, `${path}.${field.name}`)
  }

  function visitField(field, path) {
    const type = checker.getTypeOfSymbol(field)
    if (isBuiltIn(field) || type.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Never)) return
    const isDocumented = field.getDocumentationComment(checker).length > 0
    fields.set(path, isDocumented && fields.get(path) !== false)
    visit(type, path)
  }

  for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRY))))
    for (const signature of checker.getTypeOfSymbol(exported).getCallSignatures())
      visit(signature.getReturnType(), exported.name)
  return fields
}

/** An instance of a class, such as a matrix or a system, is a value and not a record of results. */
function isRecord(type) {
  return type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !(type.symbol?.flags & ts.SymbolFlags.Class)
}

it('documents every field of every public result', () => {
  const fields = resultFields()
  expect(fields.size).toBeGreaterThan(500)
  expect([...fields.keys()].filter((path) => !fields.get(path))).toEqual([])
})
