/* Loads the plug-in for each formula, and unloads it again.
 *
 *   cc loader.c -o loader && ./loader ./plugin.so */
#include <dlfcn.h>
#include <stdio.h>

typedef void calculator(const char* formula, double x, char* answer, size_t size);

int main(int argument_count, char** arguments) {
  const char* const formulas[] = {"import(\"math\").sqrt(x) + 1", "func() { for {} }()", "x + y"};
  for (int i = 0; i < 3; ++i) {
    void* plugin = dlopen(argument_count > 1 ? arguments[1] : "./plugin.so", RTLD_NOW);
    if (plugin == NULL) return fprintf(stderr, "%s\n", dlerror()), 1;
    char answer[100];
    ((calculator*)dlsym(plugin, "plugin_calculate"))(formulas[i], 6.25, answer, sizeof answer);
    puts(answer);
    dlclose(plugin);
  }
}

// expect: 3.5
// expect: time limit exceeded
// expect: unresolved reference 'y'
