import { expect, it } from 'vitest'
import { errorOf, expectClaims } from '../support/worksheet'

const NAMES = 'symbols a, b, alpha, T\nA = [1 2; 3 4]; Abar_1 = 2*A; B = [5; 6]; n = 2\n'
const table = (text: TemplateStringsArray) =>
  text.raw[0]
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/ +=> +/))

it.each(table`
  \begin{pmatrix} 1 & 2 \\ 3 & 4 \\ \end{pmatrix}                                  => A
  \left(\begin{smallmatrix} 1&2\\3&4 \end{smallmatrix}\right)                      => A
  \begin{bmatrix*}[r] 1 & 2 \\[2pt] 3 & 4 \\[-0.5ex] \end{bmatrix*},               => A
  \left[\begin{array}{cc|c} \hline 1 & 2 & 5 \\ \hline 3 & 4 & 6 \\ \hline \end{array}\right] => [A B]
  \left[\begin{array}{@{}*{2}{r}@{}} 1 & 2 \cr 3 & 4 \end{array}\right].           => A
  \left|\begin{array}{cc} 1 & 2 \\ 3 & 4 \end{array}\right|                        => -2
  \[ \tfrac42 + \dfrac{1}{2} \cdot 3 \]                                            => 7/2
  $1.5 \times 10^{-3}$                                                             => 0.0015
  \begin{bmatrix} \phantom{-}1 & -2 \\ \hphantom{\frac{1}{2}}3 & \phantom-4 \end{bmatrix} => [1 -2; 3 4]
  $[1 \quad -2 \qquad a]$                                                          => [1, -2, a]
  [1 \quad -2]                                                                     => [1, -2]
  \left[ 1 \; -2 \ 3 \,\, -\frac12 ~ 4 \right]^T                                   => [1; -2; 3; -1/2; 4]
  $[1 -2]$                                                                         => [1, -2]
  $[1, -2, a]$                                                                     => [1, -2, a]
  $[a \; - \; 2]$                                                                  => a - 2
  \begin{bmatrix} 1 \quad -2 \\ a \quad b \end{bmatrix}                            => [1 -2; a b]
  \begin{bmatrix} 1 & \quad -2 \\ \; 3 \; & ~4 \end{bmatrix}                       => [1 -2; 3 4]
  \begin{bmatrix} 0{,}5 & 1{,}167 \end{bmatrix}                                    => [0.5 1.167]
  \bar{A}_1 + \overline{A_1} + \bar{\mathbf{A}}_{1} + \mathbf{\bar A}_1            => 8*A
  \mathbf{A}^{-1} \boldsymbol{B}                                                   => A \ B
  \mathbf{A}^\top + A^{\mathrm{T}} + A^{\rm T} + A^T                               => 4*A'
  \text{diag}(1, 2, a)                                                             => diag([1 2 a])
  \operatorname{diag}\{A, 3\}                                                      => blockDiag(A, 3)
  \mathrm{diag}[1 \quad 2]                                                         => diag([1 2])
  \begin{bmatrix} A & B \\ 0 & 1 \end{bmatrix}                                     => [1 2 5; 3 4 6; 0 0 1]
  \begin{bmatrix} \mathbf{0} & I \\ A & A \end{bmatrix}                            => [zeros(2) eye(2); A A]
  \begin{bmatrix} I_{2 \times 2} & 0_{n \times n-1} \end{bmatrix}                  => [1 0 0; 0 1 0]
  $e^{-T} + 2^T$                                                                   => exp(-T) + 2^T
  $−2α²$                                                                           => -2*alpha^2
`)('reads %s', (latex, plain) => void expectClaims(`${NAMES}X = ${latex}\ncheck X == ${plain}`))

it.each(table`
  \begin{bmatrix} 1 & \dots & 9 \end{bmatrix}        => leaves entries out
  \begin{bmatrix} 1 & ... & 9 \end{bmatrix}          => leave entries out
  \begin{bmatrix} 1 & \\ & 2 \end{bmatrix}           => an entry is empty
  \begin{bmatrix} 0,5 & 1,2 \end{bmatrix}            => decimal mark or a separator
  $[0,5 \quad 1,2]$                                  => write [0.5 1.2] or [0 5 1 2]
  \begin{bmatrix} 1 -2 \\ 3 -4 \end{bmatrix}         => lost their &
  $1{,}000$                                          => may be 1.000 or 1000
  $1\frac{1}{2}$                                     => mixed number
  $z(t)$                                             => value of a function
  $B[1, 2]$                                          => looks like an index
  $A^{(1)}$                                          => several meanings
  $A^*$                                              => several meanings
  $a^T$                                              => transpose or a power
  $x_{k-1}$                                          => subscript is part of a name
  $[a \; b]$                                         => separate two entries or not
  \begin{bmatrix} a \; -2 & 1 \end{bmatrix}          => separate two entries or not
  \begin{bmatrix} A & 0 \\ A & 0 \end{bmatrix}       => size of this block
  2\alpha                                            => dollar signs
  [1 \alpha]                                         => dollar signs
`)('refuses %s', (latex, message) => expect(errorOf(`${NAMES}X = ${latex}`)).toContain(message))
