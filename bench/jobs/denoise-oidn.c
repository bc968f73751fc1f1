/* Open Image Denoise on the CPU, given a square picture's light, albedo and normals as float32 triples. */
#include <OpenImageDenoise/oidn.h>
#include "support/files.h"

int main(int argc, char **argv) {
  require(argc == 6, "run without SIDE COLOR ALBEDO NORMAL OUTPUT");
  const size_t side = atoi(argv[1]);
  OIDNDevice device = oidnNewDevice(OIDN_DEVICE_TYPE_CPU);
  oidnCommitDevice(device);
  OIDNFilter filter = oidnNewFilter(device, "RT");
  const char *names[] = {"color", "albedo", "normal", "output"};
  float *image = NULL;
  for (int i = 0; i < 4; i++) {
    size_t count;
    /* The output starts as a copy of the light. */
    image = read_records(argv[2 + i % 3], 3 * sizeof(float), &count);
    require(count == side * side, "use a picture of another size");
    oidnSetSharedFilterImage(filter, names[i], image, OIDN_FORMAT_FLOAT3, side, side, 0, 0, 0);
  }
  oidnSetFilterBool(filter, "hdr", true);
  oidnCommitFilter(filter);
  oidnExecuteFilter(filter);
  require(oidnGetDeviceError(device, NULL) == OIDN_ERROR_NONE, "denoise");
  write_floats(argv[5], image, 3 * side * side);
  return 0;
}
