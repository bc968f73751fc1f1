/* Embree 3 on one thread, one ray at a time. It reads, writes and prints what the other cast- jobs do. */
#include <embree3/rtcore.h>
#include <math.h>
#include "support/files.h"

static void cast(RTCScene scene, const float *rays, size_t first, size_t end, float *distances) {
  struct RTCIntersectContext context;
  rtcInitIntersectContext(&context);
  for (size_t i = first; i < end; i++) {
    const float *ray = rays + 6 * i;
    struct RTCRayHit query = {
        .ray = {.org_x = ray[0], .org_y = ray[1], .org_z = ray[2],
                .dir_x = ray[3], .dir_y = ray[4], .dir_z = ray[5],
                .tfar = INFINITY, .mask = ~0u},
        .hit = {.geomID = RTC_INVALID_GEOMETRY_ID, .instID = {RTC_INVALID_GEOMETRY_ID}}};
    rtcIntersect1(scene, &context, &query);
    distances[i] = query.ray.tfar;
  }
}

int main(int argc, char **argv) {
  require(argc == 5, "run without POSITIONS INDICES RAYS DISTANCES");
  const size_t triple = 3 * sizeof(float);
  size_t vertex_count, triangle_count, ray_count;
  const float *positions = read_records(argv[1], triple, &vertex_count);
  const unsigned *indices = read_records(argv[2], triple, &triangle_count);
  const float *rays = read_records(argv[3], 2 * triple, &ray_count);
  float *distances = malloc(ray_count * sizeof(float));
  RTCDevice device = rtcNewDevice("threads=1");
  require(distances && device, "start Embree");

  double started = seconds_by(CLOCK_MONOTONIC);
  RTCScene scene = rtcNewScene(device);
  RTCGeometry mesh = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
  rtcSetSharedGeometryBuffer(mesh, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, positions, 0, triple, vertex_count);
  rtcSetSharedGeometryBuffer(mesh, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, indices, 0, triple, triangle_count);
  rtcCommitGeometry(mesh);
  rtcAttachGeometry(scene, mesh);
  rtcCommitScene(scene);
  const double build_seconds = seconds_by(CLOCK_MONOTONIC) - started;
  require(rtcGetDeviceError(device) == RTC_ERROR_NONE, "build the hierarchy");

  cast(scene, rays, ray_count * 45 / 100, ray_count * 55 / 100, distances);
  started = seconds_by(CLOCK_MONOTONIC);
  cast(scene, rays, 0, ray_count, distances);
  const double cast_seconds = seconds_by(CLOCK_MONOTONIC) - started;

  write_floats(argv[4], distances, ray_count);
  printf("{\"buildSeconds\": %.9f, \"castSeconds\": %.9f}\n", build_seconds, cast_seconds);
  return 0;
}
