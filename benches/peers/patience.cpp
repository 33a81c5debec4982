// A longest increasing subsequence by branchless patience sorting, on one thread.
//
// usage: patience FILE.npy, where the file holds 32-bit integers. Prints the members' row numbers, from 1.

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

int main(int argc, char **argv) {
  struct stat status;
  int file = argc == 2 ? open(argv[1], O_RDONLY) : -1;
  if (file < 0 || fstat(file, &status) != 0 || status.st_size < 10) return 2;
  auto *bytes = (const unsigned char *)mmap(nullptr, status.st_size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, file, 0);
  if (bytes == MAP_FAILED) return 2;
  size_t header = 10 + bytes[8] + 256 * bytes[9];
  if (header > (size_t)status.st_size || !memmem(bytes, header, "<i4", 3)) return 2;
  auto *values = (const int32_t *)(bytes + header);
  size_t n = (status.st_size - header) / 4;

  // Huge pages, as the command asks for.
  const size_t page = 2 << 20, room = (4 * n / page + 1) * page;
  auto *levels = (uint32_t *)aligned_alloc(page, room);
  madvise(levels, room, MADV_HUGEPAGE);

  // The tops are padded to a power of two, so that every search takes the same steps.
  std::vector<int32_t> tops(2, INT32_MAX);
  size_t height = 0;
  for (size_t i = 0; i < n; i++) {
    const int32_t value = values[i], *at = tops.data();
    for (size_t step = tops.size() / 2; step > 0; step /= 2) {
      const int32_t *further = at + step;
#ifdef __x86_64__
      asm("cmpl %2, -4(%1)\n\tcmovl %1, %0" : "+r"(at) : "r"(further), "r"(value) : "cc", "memory");
#else
      at = further[-1] < value ? further : at;
#endif
    }
    size_t level = at - tops.data();
    tops[level] = value;
    levels[i] = level;
    if (level == height && ++height == tops.size()) tops.resize(2 * height, INT32_MAX);
  }

  std::vector<size_t> members(height);
  for (size_t i = n; height > 0; i--) {
    if (levels[i - 1] + 1 == height) members[--height] = i;
  }
  for (size_t member : members) printf("%zu\n", member);
}
