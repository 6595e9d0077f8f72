/* The side of FLINT in the protocol of ../contest.ts. Denominators are cleared before the clock starts. */
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpz_poly_mat.h>

#define MODULUS 1000000007

static char task[32];
static slong n;
static fmpz_mat_t inputs[2], inverse;
static fmpz_t scale, number;
static fmpz_poly_t polynomial;
static fmpz_poly_mat_t pencil;

static double now(void) { return 1000.0 * clock() / CLOCKS_PER_SEC; }

static int is(const char *name) { return strcmp(task, name) == 0; }

static int read_matrix(fmpz_mat_t numerators) {
  char word[256];
  fmpq_mat_t M;
  if (scanf("%ld %*d", &n) != 1) return 0;
  fmpq_mat_init(M, n, n);
  for (slong k = 0; k < n * n; k++)
    if (scanf("%255s", word) != 1 || fmpq_set_str(fmpq_mat_entry(M, k / n, k % n), word, 10)) return 0;
  fmpz_mat_init(numerators, n, n);
  fmpq_mat_get_fmpz_mat_matwise(numerators, scale, M);
  fmpq_mat_clear(M);
  return 1;
}

static void run(void) {
  if (is("det")) fmpz_mat_det(number, inputs[0]);
  else if (is("inverse")) fmpz_mat_inv(inverse, number, inputs[0]);
  else if (is("charpoly")) fmpz_mat_charpoly(polynomial, inputs[0]);
  else fmpz_poly_mat_det(polynomial, pencil);
}

static ulong residue(const fmpz_t x) { return fmpz_fdiv_ui(x, MODULUS); }

static ulong digest(void) {
  ulong unit = residue(scale), total = 0;
  if (is("det")) return residue(number) * n_powmod(unit, -n, MODULUS) % MODULUS;
  if (is("inverse")) {
    for (slong k = n * n - 1; k >= 0; k--) total = (3 * total + residue(fmpz_mat_entry(inverse, k / n, k % n))) % MODULUS;
    return total * unit % MODULUS * n_invmod(residue(number), MODULUS) % MODULUS;
  }
  return fmpz_poly_evaluate_mod(polynomial, 3 * unit % MODULUS, MODULUS) * n_powmod(unit, -n, MODULUS) % MODULUS;
}

int main(void) {
  int count;
  if (scanf("%31s %d", task, &count) != 2 || count > 2) return 1;
  for (int k = 0; k < count; k++)
    if (!read_matrix(inputs[k])) return 1;
  fmpz_mat_init(inverse, n, n);
  fmpz_poly_init(polynomial);
  fmpz_poly_mat_init(pencil, n, n);
  for (slong k = 0; count == 2 && k < n * n; k++) {
    fmpz_poly_struct *entry = fmpz_poly_mat_entry(pencil, k / n, k % n);
    fmpz_neg(number, fmpz_mat_entry(inputs[1], k / n, k % n));
    fmpz_poly_set_coeff_fmpz(entry, 0, number);
    fmpz_poly_set_coeff_fmpz(entry, 1, fmpz_mat_entry(inputs[0], k / n, k % n));
  }

  double begun = now(), best = 1e300;
  printf("%f\n", begun);
  fflush(stdout);
  while (now() - begun < 1000) {
    double start = now();
    int calls = 0;
    for (; now() - start < 50; calls++) run();
    best = FLINT_MIN(best, (now() - start) / calls);
  }
  printf("%f\n%lu\n", best, digest());
  return 0;
}
