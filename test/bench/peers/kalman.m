% The side of Octave in the protocol of ../contest.ts: rank(ctrb(A, B)) in doubles, without the control package.
% A is scaled to norm 1 before the clock starts, which keeps the rank; otherwise its powers overflow.
numbers = sscanf(fgetl(stdin)(length("kalman 2") + 1:end), "%f");
n = numbers(1);
A = reshape(numbers(3:n * n + 2), n, n)';
B = reshape(numbers(n * n + 5:end), [], n)';
A /= norm(A);
m = columns(B);

begun = cputime;
printf("%f\n", 1000 * begun);
best = Inf;
while cputime - begun < 1
  start = cputime;
  calls = 0;
  while cputime - start < 0.05
    K = zeros(n, n * m);
    block = B;
    for k = 1:n
      K(:, (k - 1) * m + (1:m)) = block;
      block = A * block;
    end
    answer = rank(K);
    calls++;
  end
  best = min(best, (cputime - start) / calls);
end
printf("%f\n%d\n", 1000 * best, answer);
