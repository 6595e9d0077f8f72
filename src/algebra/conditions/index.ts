export { Condition, signCondition } from './condition'
export type { ConditionFormula } from './display'
export { equivalent, implies, isSatisfiable, samplePoint, simplify } from './reasoning'
export type { Relation } from './signs'
