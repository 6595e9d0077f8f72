"""The side of SymPy in the protocol of ../contest.ts. Unless a task says otherwise it works on DomainMatrix."""
import signal
import sys
from functools import reduce
from time import process_time

from sympy import QQ, Matrix, Rational, Symbol, cancel, sympify
from sympy.core.cache import clear_cache
from sympy.polys.matrices import DomainMatrix

MODULUS = 1000000007
s = Symbol("s")


def eye(n):
    return DomainMatrix.eye(n, QQ).to_dense()


def zeros(rows, columns):
    return DomainMatrix.zeros((rows, columns), QQ).to_dense()


def pick(M, rows=None, columns=None):
    every = [list(range(size)) for size in M.shape]
    return M.extract(every[0] if rows is None else list(rows), every[1] if columns is None else list(columns))


def entries(M):
    return [x for row in M.rep.to_ddm() for x in row]


def kernel(M):
    return M.nullspace().transpose()


def solve(A, B):
    n = A.shape[1]
    return A.hstack(B).rref()[0][:n, n:]


def certify(*pairs):
    assert all(entries(left) == entries(right) for left, right in pairs)


def primitive_columns(M):
    def primitive(column):
        content = QQ(reduce(QQ.get_ring().gcd, (x.numerator for x in column)),
                     reduce(QQ.get_ring().lcm, (x.denominator for x in column)))
        return [x / content for x in column]
    return DomainMatrix([primitive(column) for column in M.transpose().rep.to_ddm()], M.shape[::-1], QQ).transpose()


def diagonal(A, B):
    return A.hstack(zeros(A.shape[0], B.shape[1])).vstack(zeros(B.shape[0], A.shape[1]).hstack(B))


def wong_limit(E, A):
    W = primitive_columns(kernel(E))
    while True:
        wider = kernel((A * W).transpose().nullspace() * E)
        if wider.shape == W.shape:
            return W
        W = primitive_columns(wider)


def jordan_chains(M):
    kernels, power, chains = [], M, []
    while not kernels or kernels[-1].shape != M.shape:
        kernels.append(kernel(power))
        power = power * M
    for level in reversed(range(len(kernels))):
        chains = [(M * chain[:, :1]).hstack(chain) for chain in chains]
        known = kernels[level - 1:level] + [chain[:, :1] for chain in chains]
        both = DomainMatrix.hstack(*known, kernels[level])
        first = both.shape[1] - kernels[level].shape[1]
        chains = [primitive_columns(both[:, j:j + 1]) for j in both.rref()[1] if j >= first] + chains
    return chains


def weierstrass(E, A):
    limit = wong_limit(E, A)
    chains = jordan_chains(solve(A * limit, E * limit))
    W = limit * DomainMatrix.hstack(*chains)
    V = primitive_columns(kernel(wong_limit(E.transpose(), A.transpose()).transpose() * A))
    Q, order = V.hstack(W), V.shape[1]
    P = (E * V).hstack(A * W).inv()
    J = P[:order, :] * (A * V)
    N = reduce(diagonal, [eye(chain.shape[1] + 1)[1:, :-1] for chain in chains])
    certify((P * (E * Q), diagonal(eye(order), N)), (P * (A * Q), diagonal(J, eye(W.shape[1]))))
    return J, chains[-1].shape[1]


def shuffle(E, A, B):
    n = E.shape[0]
    L, leading, constraints = [eye(n)], E, []
    while True:
        reduced, kept = leading.transpose().rref()
        if len(kept) == n:
            break
        relations = reduced.nullspace()
        low = [relations * term for term in L]
        constraints.append((low[0] * A, [term * B for term in low]))
        above = [pick(term, kept) for term in L] + [zeros(len(kept), n)]
        L = [top.vstack(bottom) for top, bottom in zip(above, [zeros(n - len(kept), n)] + low)]
        leading = pick(leading, kept).vstack(-low[0] * A)
    normalizer = leading.inv()
    L = [normalizer * term for term in L]
    for j, (term, following) in enumerate(zip(L, L[1:] + [zeros(n, n)])):
        certify((term * E - following * A, zeros(n, n) if j else eye(n)))
    return [L[0] * A] + [term * B for term in L]


def drazin(M):
    power, G, pivots = eye(M.shape[0]), eye(M.shape[0]), range(M.shape[0])
    while True:
        higher = power * M
        reduced, fewer = higher.rref()
        if len(fewer) == len(pivots):
            break
        power, G, pivots = higher, reduced[:len(fewer), :], fewer
    F = pick(power, None, pivots)
    X = F * solve(G * M * F, G)
    projector = M * X
    certify((projector, X * M), (X * projector, X), (power * projector, power))
    return X


def domain(M):
    return DomainMatrix.from_Matrix(M).to_dense()


def adjugate(M):
    """The adjugate and the determinant from the characteristic polynomial, with no division."""
    *coefficients, last = M.charpoly()
    identity = DomainMatrix.eye(M.shape[0], M.domain).to_dense()
    return reduce(lambda total, c: total * M + identity.mul(c), coefficients[1:], identity), -last


def cramer(E, A, B, C):
    """For one input and one output, a quotient of two fraction-free determinants. It is not even cancelled."""
    pencil = s * E - A
    return domain(Matrix([[pencil, -B], [C, Matrix([0])]])).det(), domain(pencil).det()


def field_solve(E, A, B, C):
    M, B, C = domain(s * E - A).to_field().unify(domain(B), domain(C))
    return C * M.lu_solve(B)


def cancelled(M):
    return M.applyfunc(cancel)


def field(M):
    return domain(M).to_field()


def plain(M):
    return M


def quotients(numerators, denominator):
    return [number(x) / number(denominator) for x in numerators]


# How the matrices are prepared, what is timed, and the numbers that stand for its answer.
TASKS = {
    "det": (domain, DomainMatrix.det, lambda x: [x]),
    "detByCharpoly": (domain, lambda M: (-M).charpoly()[-1], lambda x: [x]),
    "detOfMatrix": (plain, lambda M: M.det(), lambda x: [x]),
    "inverse": (field, DomainMatrix.inv, entries),
    "adjugate": (domain, adjugate, lambda r: quotients(entries(r[0]), r[1])),
    "inverseOfMatrix": (plain, lambda M: M.inv(), list),
    "charpoly": (domain, DomainMatrix.charpoly, lambda p: p[::-1]),
    "weierstrass": (field, weierstrass, lambda r: [r[0].det(), r[0].to_Matrix().trace(), r[1]]),
    "shuffle": (field, shuffle, lambda r: [x for M in r for x in entries(M)]),
    "drazin": (field, drazin, entries),
    "transfer": (plain, field_solve, entries),
    "cramer": (plain, cramer, lambda r: quotients(r[:1], r[1])),
    "transferOfMatrix": (plain, lambda E, A, B, C: cancelled(C * (s * E - A).LUsolve(B)), list),
}


def number(x):
    def code(symbol):
        return reduce(lambda total, letter: 128 * total + ord(letter), str(symbol), 0)
    if hasattr(x, "numer"):
        return number(x.numer) / number(x.denom)
    if hasattr(x, "ring"):
        return number(x(*map(code, x.ring.symbols)))
    if hasattr(x, "free_symbols"):
        return x.xreplace({symbol: Rational(code(symbol)) for symbol in x.free_symbols})
    return Rational(x.numerator, x.denominator)


def entry(word):
    return sympify(word) if any(letter.isalpha() for letter in word) else Rational(*map(int, word.split("/")))


words = iter(sys.stdin.read().split())
prepare, run, numbers = TASKS[next(words)]
matrices = []
for _ in range(int(next(words))):
    rows, columns = int(next(words)), int(next(words))
    matrices.append(prepare(Matrix(rows, columns, [entry(next(words)) for _ in range(rows * columns)])))

begun, best = process_time(), float("inf")
print(1000 * begun, flush=True)
while process_time() - begun < 1:
    start, calls = process_time(), 0
    while process_time() - start < 0.05:
        clear_cache()
        answer = run(*matrices)
        calls += 1
    best = min(best, (process_time() - start) / calls)
signal.signal(signal.SIGXCPU, signal.SIG_IGN)
print(1000 * best, flush=True)
residues = (x.p * pow(x.q, -1, MODULUS) for x in map(number, reversed(numbers(answer))))
print(reduce(lambda total, x: (3 * total + x) % MODULUS, residues, 0))
