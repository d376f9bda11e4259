#include <kiln/kiln.h>
#include <stdio.h>

int main(void) { return puts(kiln_version()) < 0; }
