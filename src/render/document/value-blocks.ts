/** A value with its name, as paragraphs and displays. The fields of a record stand one by one, and its words as text. */
import { Condition } from '../../algebra/conditions'
import { Scalar } from '../../algebra/scalar'
import { fieldsOf, isList, isVerdict, type Value } from '../../formats/value'
import { Model } from '../../systems/model'
import { shownFields } from '../fields'
import { nameLatex } from '../latex/expression'
import { modelEquation, modelParts } from '../latex/model-equation'
import { bareLatex, holdsRounded } from '../latex/values'
import { widthOf } from '../latex/width'
import { type Block, math, paragraph } from './blocks'
import { layOut, type Named, packed, type PageStyle } from './layout'
import { reasonInlines } from './reasons'

/** A record or a model inside another is shown whole down to this depth. */
const MOST_DEPTH = 3
const MOST_RECORDS = 12

/** A root that has no formula comes with its digits. */
function withDigits(formula: Named): Named[] {
  const items = isList(formula.value) ? formula.value : [formula.value]
  const isOpaque =
    items.every((item) => item instanceof Scalar && item.symbols().length === 0) &&
    items.some((item) => /root\(/.test(String(item)) && String(item).length < 300)
  return isOpaque && !holdsRounded(formula.value, formula.style ?? {})
    ? [formula, { ...formula, style: { significant: 5 } }]
    : [formula]
}

export function valueBlocks(values: readonly Named[], style: PageStyle, depth = 0): Block[] {
  const isCompound = (value: unknown): boolean =>
    isList(value) ? value.some(isCompound) : fieldsOf(value as Value) !== undefined
  const plain = values.filter(
    ({ name, value }) =>
      !isCompound(value) &&
      typeof value !== 'string' &&
      !(value instanceof Scalar && nameLatex(value.toString()) === name),
  )
  return [
    ...layOut(plain.flatMap(withDigits), style),
    ...values.flatMap(({ name, value }): Block[] => {
      if (typeof value === 'string')
        return [paragraph(...(name ? [math(name), ': '] : []), ...(name ? reasonInlines(value) : [value]))]
      if (!isCompound(value)) return []
      if (depth > MOST_DEPTH) return [paragraph(math(name), ' is left out.')]
      if (!isList(value))
        return value instanceof Model
          ? modelBlocks(name, value, style, depth)
          : recordBlocks(name, value as Value, style, depth)
      const items = value
        .slice(0, MOST_RECORDS)
        .flatMap((item, k) => valueBlocks([{ name: `${name}[${k + 1}]`, value: item }], style, depth + 1))
      return value.length > MOST_RECORDS
        ? [...items, paragraph(`The other ${value.length - MOST_RECORDS} items are left out.`)]
        : items
    }),
  ]
}

function modelBlocks(name: string, model: Model, style: PageStyle, depth: number): Block[] {
  const parts = modelParts(model).flatMap(([part, value]): Named[] => {
    const isSequence = isList(value) && /^[ABC]$/.test(part)
    return isSequence
      ? value.map((item, k) => ({ name: `${part}_{${k}}`, value: item }))
      : [{ name: nameLatex(part), value }]
  })
  const equations = packed(modelEquation(model), style.width, ', \\qquad ').map((latex): Block => ({
    kind: 'display',
    latex,
  }))
  return [
    ...(name ? [paragraph('The system ', math(name), ' is')] : []),
    ...equations,
    paragraph('with'),
    ...valueBlocks(parts, style, depth + 1),
  ]
}

function recordBlocks(name: string, record: Value, style: PageStyle, depth: number): Block[] {
  const fields = fieldsOf(record)!
  const answer = isVerdict(record)
    ? { true: 'yes', false: 'no', null: 'not always' }[String(record.holds)]
    : fields.status
  const told = typeof answer === 'string' && typeof fields.reason === 'string'
  const rest = shownFields(fields).filter(
    ([field]) => !['assumptions', ...(told ? ['holds', 'status', 'reason'] : [])].includes(field),
  )
  const condition = told && fields.holds === null && fields.when instanceof Condition ? fields.when : undefined
  const reason = told ? (fields.reason as string).replace(condition ? ` ${condition.toString()}` : '', '') : ''
  const words = `${fields.holds === null ? reason : `${answer as string}: ${reason}`}${condition ? '' : '.'}`
  const opening = !told
    ? []
    : [
        name
          ? paragraph(math(name), ': ', ...reasonInlines(words))
          : paragraph(...reasonInlines(words.charAt(0).toUpperCase() + words.slice(1))),
      ]
  const shown = rest.map(([field, value]) => ({
    name: condition === value ? '' : `${name && `${name}.`}${nameLatex(field)}`,
    value,
  }))
  return [...opening, ...valueBlocks(shown, style, depth + 1)]
}

export function conditionBlocks(opening: string, conditions: readonly Condition[], style: PageStyle): Block[] {
  if (conditions.length === 0) return []
  const written = conditions.map((condition) => bareLatex(condition))
  if (written.some((latex) => widthOf(latex) > style.width / 2))
    return [
      paragraph(opening),
      ...layOut(
        conditions.map((value) => ({ name: '', value })),
        style,
      ),
    ]
  return [
    paragraph(`${opening} `, ...written.flatMap((latex, k) => [math(latex), k < written.length - 1 ? ', ' : '.'])),
  ]
}
