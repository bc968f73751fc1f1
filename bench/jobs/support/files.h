/* What the jobs in C have in common. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Embree may read a whole vector at the last vertex. */
enum { PADDING = 16 };

static inline void require(int condition, const char *what) {
  if (condition) return;
  fprintf(stderr, "cannot %s\n", what);
  exit(1);
}

static inline void *read_records(const char *path, size_t record_size, size_t *count) {
  FILE *file = fopen(path, "rb");
  require(file && fseek(file, 0, SEEK_END) == 0, "open an input");
  *count = (size_t)ftell(file) / record_size;
  rewind(file);
  void *records = calloc(*count * record_size + PADDING, 1);
  require(records && fread(records, record_size, *count, file) == *count, "read an input");
  fclose(file);
  return records;
}

static inline void write_floats(const char *path, const float *values, size_t count) {
  FILE *file = fopen(path, "wb");
  require(file && fwrite(values, sizeof(float), count, file) == count && fclose(file) == 0, "write");
}

static inline double seconds_by(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}
