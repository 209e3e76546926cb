// Preloaded into each peer, so that memory which it maps for itself, as SWI-Prolog does for its
// stacks, may have huge pages. glibc's settings reach only what comes from its own malloc.
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

void *mmap64(void *addr, size_t len, int prot, int flags, int fd, off_t offset);

void *mmap64(void *addr, size_t len, int prot, int flags, int fd, off_t offset) {
  void *block = (void *)syscall(SYS_mmap, addr, len, prot, flags, fd, offset);
  if (block != MAP_FAILED && (flags & MAP_ANONYMOUS)) {
    madvise(block, len, MADV_HUGEPAGE);
  }
  return block;
}

void *mmap(void *addr, size_t len, int prot, int flags, int fd, off_t offset) {
  return mmap64(addr, len, prot, flags, fd, offset);
}
