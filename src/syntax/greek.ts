const LETTERS =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega ' +
  'Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega'

const CHARACTERS = 'αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ'

/** Whether LaTeX has a command of this name for a Greek letter. */
export function isGreek(name: string): boolean {
  return LETTERS.split(' ').includes(name)
}

/** `alpha` for α; undefined for a character that is no such letter. */
export function greekName(character: string): string | undefined {
  return LETTERS.split(' ')[CHARACTERS.indexOf(character)]
}
