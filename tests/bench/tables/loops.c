/* loops TABLES commuting|associating: prints the count, and the microseconds that it took. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* noipa keeps the compiler from doing the 20 equal rounds only once. */
__attribute__((noipa)) static long commuting_once(const unsigned short *t, long n) {
  long count = 0;
  for (long j = 0; j < n; j++)
    for (long i = 0; i < n; i++) count += t[i * n + j] == t[j * n + i];
  return count;
}

static long commuting(const unsigned short *t, long n) {
  long count = 0;
  for (int round = 0; round < 20; round++) count += commuting_once(t, n);
  return count;
}

static long associating(const unsigned short *t, long n) {
  long count = 0;
  for (long k = 0; k < n; k++)
    for (long j = 0; j < n; j++)
      for (long i = 0; i < n; i++) count += t[t[k * n + j] * n + i] == t[k * n + t[j * n + i]];
  return count;
}

int main(int argc, char **argv) {
  static unsigned short *tables[2000];
  static long orders[2000];
  long groups = 0, total = 0;
  FILE *file = argc == 3 ? fopen(argv[1], "r") : NULL;
  if (!file) return 1;
  for (; groups < 2000 && fscanf(file, "%ld", &orders[groups]) == 1; groups++) {
    long cells = orders[groups] * orders[groups];
    tables[groups] = malloc(cells * sizeof(unsigned short));
    for (long cell = 0; cell < cells; cell++)
      if (fscanf(file, "%hu", &tables[groups][cell]) != 1) return 1;
  }
  clock_t start = clock();
  for (long g = 0; g < groups; g++)
    total += (argv[2][0] == 'c' ? commuting : associating)(tables[g], orders[g]);
  printf("%ld %.0f\n", total, (clock() - start) * 1e6 / CLOCKS_PER_SEC);
}
