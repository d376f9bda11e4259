/* The limits of a generated library, on opening it and on calls. */
#include <greedy.h>
#include <stdio.h>
#include <string.h>

static void show_error(const greedy* self) {
  const char* error = greedy_error(self);
  printf("%.*s\n", (int)strcspn(error, "\n"), error);
}

int main(void) {
  greedy_value result;
  greedy* self = kiln_greedy_open_limited(0, 1000000);
  show_error(self);
  kiln_greedy_limit_memory(self, 4000000);
  if (greedy_limit_memory(self, &result) == GREEDY_ERROR) show_error(self);
  if (kiln_greedy_limit_time(self, -1) == GREEDY_ERROR) show_error(self);
  kiln_greedy_limit_time(self, 0.02);
  if (greedy_limit_time(self, &result) == GREEDY_ERROR) show_error(self);
  if (greedy_open_limited(self, &result) == GREEDY_OK) printf("%d\n", (int)result.integer);
  greedy_close(self);
}

// expect: Runtime Error: memory limit exceeded
// expect: Runtime Error: memory limit exceeded
// expect: Runtime Error: a time limit cannot be negative
// expect: Runtime Error: time limit exceeded
// expect: 2000000
