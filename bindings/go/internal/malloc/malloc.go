// Package malloc lets tests see C's heap, since a test file cannot use cgo itself.
package malloc

// #include <malloc.h>
import "C"

// InUse gives the bytes that have been allocated and not freed.
func InUse() int {
	info := C.mallinfo2()
	return int(info.uordblks + info.hblkhd)
}
