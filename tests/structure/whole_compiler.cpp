// Is linked, but never run: see test_natives.py. Unlike kiln itself, it exports nothing, which would keep
// every native.
#include "compiler/compile.h"

int main() { kiln::analyze({}, {}); }
