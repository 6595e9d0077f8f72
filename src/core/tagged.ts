/**
 * What the `toJSON` method of a value gives to `JSON.stringify`: its JSON form, whose fields may still be values, and the
 * mark by which the reviver of mathjs finds the way back.
 */
export interface Tagged {
  readonly mathjs: 'Pencilwork'
  readonly type: string
  readonly [field: string]: unknown
}

export function tagged(type: string, fields: Readonly<Record<string, unknown>>): Tagged {
  return { mathjs: 'Pencilwork', type, ...fields }
}
