// A short run spends a fifth of its time on page faults. This makes them few.
#pragma once

namespace rootpath {

// Asks for the first megabytes of the heap in huge pages, and keeps them. It is only advice: where
// the C library or the kernel does not take it, nothing changes.
void prepare_heap();

}  // namespace rootpath
