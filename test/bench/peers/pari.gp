\\ The side of PARI/GP in the protocol of ../contest.ts. A task is [what is timed, the numbers that stand for its answer].
default(debugmem, 0);

entries(M) = concat(vector(#M[,1], i, M[i,]));
certify(holds) = if(!holds, error("a certificate fails"));
rowsAt(M, rows) = vecextract(M, rows, [1..#M]);
others(chosen, n) = setminus([1..n], Vec(chosen));
leftKernel(M, n) = if(#M, matker(M~, 1)~, matid(n));
primitiveColumns(M) = for(j = 1, #M, M[,j] /= content(M[,j])); M;

\\ The limit of W_0 = 0, W_(k+1) = {x : E x in A W_k}.
wongLimit(E, A) =
{
  my(n = #E, W = matrix(n, 0), wider);
  while(#(wider = matker(leftKernel(A * W, n) * E, 1)) > #W, W = primitiveColumns(wider));
  W;
}

\\ The Jordan chains of a nilpotent matrix, shortest first.
jordanChains(M) =
{
  my(n = #M, kernels = List([matrix(n, 0)]), power = M, chains = [], known, starts);
  while(#kernels[#kernels] < n, listput(kernels, matker(power)); power *= M);
  forstep(level = #kernels, 2, -1,
    chains = [concat(Mat(M * chain[,1]), chain) | chain <- chains];
    known = kernels[level - 1];
    foreach(chains, chain, known = concat(known, chain[,1]));
    starts = [j - #known | j <- Vec(matindexrank(concat(known, kernels[level]))[2]), j > #known];
    chains = concat([primitiveColumns(Mat(kernels[level][,j])) | j <- starts], chains));
  chains;
}

weierstrass(E, A) =
{
  my(limit = wongLimit(E, A), chains = jordanChains(matinverseimage(A * limit, E * limit)));
  my(W = limit * concat(chains), V = primitiveColumns(matker(wongLimit(E~, A~)~ * A, 1)), Q = concat(V, W));
  my(P = concat(E * V, A * W)^-1, J = P[1..#V,] * (A * V));
  my(N = matconcat(matdiagonal([matrix(#chain, #chain, i, j, j == i + 1) | chain <- chains])));
  certify(P * (E * Q) == matconcat(matdiagonal([matid(#V), N])));
  certify(P * (A * Q) == matconcat(matdiagonal([J, matid(#W)])));
  [P, Q, J, N, #chains[#chains]];
}

\\ The multiplier L[1] + L[2] s + ... is carried through the shuffles, and normalized at the end.
shuffle(E, A, B) =
{
  my(n = #E, L = [matid(n)], leading = E, constraints = List(), relations, kept, low, normalizer);
  while(#(relations = matker(leading~)),
    kept = others([vecmax([i | i <- [1..n], relation[i]]) | relation <- Vec(relations)], n);
    low = [relations~ * term | term <- L];
    listput(constraints, [low[1] * A, [term * B | term <- low]]);
    L = vector(#L + 1, j,
      matconcat([if(j <= #L, rowsAt(L[j], kept), matrix(#kept, n)); if(j > 1, low[j - 1], matrix(#relations, n))]));
    leading = matconcat([rowsAt(leading, kept); -low[1] * A]));
  normalizer = leading^-1;
  L = [normalizer * term | term <- L];
  for(j = 1, #L, certify(L[j] * E - if(j < #L, L[j + 1] * A, matrix(n)) == if(j == 1, matid(n), matrix(n))));
  [concat([L[1] * A], [term * B | term <- L]), constraints];
}

drazin(M) =
{
  my(power = matid(#M), profile = [[1..#M], [1..#M]], higher, lower, F, G, X, projector);
  while(#(lower = matindexrank(higher = power * M))[1] < #profile[1], power = higher; profile = lower);
  F = vecextract(power, profile[2]);
  G = matsolve(rowsAt(F, profile[1]), rowsAt(power, profile[1]));
  X = F * matsolve(G * M * F, G);
  projector = M * X;
  certify(projector == X * M && X * projector == X && power * projector == power);
  X;
}

\\ With fractions in the matrix, charpoly alone is some hundred times slower.
clearedCharpoly(M) = my(d = denominator(M)); if(d == 1, charpoly(M), subst(charpoly(d * M), 'x, d * 'x) / d^#M);

detTask = [m -> matdet(m[1]), x -> [x]];
inverseTask = [m -> m[1]^-1, entries];
adjugateTask = [m -> [matadjoint(m[1]), matdet(m[1])], r -> entries(atPoint(r[1])) / atPoint(r[2])];
charpolyTask = [m -> clearedCharpoly(m[1]), Vecrev];
pencilTask = [m -> my(points = [0..#m[1]]); polinterpolate(points, [matdet(k * m[1] - m[2]) | k <- points]), Vecrev];
weierstrassTask = [m -> weierstrass(m[1], m[2]), r -> [matdet(r[3]), trace(r[3]), r[5]]];
shuffleTask = [m -> shuffle(m[1], m[2], m[3]), r -> concat(apply(entries, r[1]))];
drazinTask = [m -> drazin(m[1]), entries];

atPoint(x) = my(names = variables(x)); substvec(x, names, [fromdigits(Vec(Vecsmall(Str(name))), 128) | name <- names]);

measure(task, matrices) =
{
  my(begun = getabstime(), best = oo, answer, start, calls, digest = Mod(0, 1000000007));
  print(begun);
  while(getabstime() - begun < 1000,
    start = getabstime();
    calls = 0;
    while(getabstime() - start < 50, answer = task[1](matrices); calls++);
    best = min(best, (getabstime() - start) / calls));
  printf("%.4f\n", best);
  foreach(Vecrev(atPoint(task[2](answer))), x, digest = 3 * digest + x);
  print(lift(digest));
}
