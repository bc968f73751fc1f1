/* matte-raylight.ts, for OSPRay's path tracer. Its scene is the float32s that subjects/matte-scenes.ts packs. */
#include <ospray/ospray.h>
#include <ospray/ospray_util.h>
#include "support/files.h"

static const float *next;

static const float *take(size_t count) {
  next += count;
  return next - count;
}

static size_t take_count(void) { return (size_t)*take(1); }

static void set_triple(OSPObject object, const char *name) { ospSetParam(object, name, OSP_VEC3F, take(3)); }

static OSPCamera take_camera(int is_turned) {
  OSPCamera camera = ospNewCamera("perspective");
  set_triple(camera, "position");
  set_triple(camera, "direction");
  ospSetVec3f(camera, "up", 0, 1, 0);
  ospSetFloat(camera, "fovy", *take(1));
  /* OSPRay has no seed, but draws its numbers by pixel. So a picture that is turned round has other noise. */
  ospSetVec2f(camera, "imageStart", is_turned, is_turned);
  ospSetVec2f(camera, "imageEnd", !is_turned, !is_turned);
  ospCommit(camera);
  return camera;
}

/* None if it is black. */
static OSPLight take_sky(void) {
  const size_t width = take_count(), height = take_count();
  const float *texels = take(3 * width * height);
  if (width == 1 && texels[0] + texels[1] + texels[2] == 0) return NULL;
  OSPLight light = ospNewLight(width == 1 ? "ambient" : "hdri");
  ospSetUInt(light, "intensityQuantity", width == 1 ? OSP_INTENSITY_QUANTITY_RADIANCE : OSP_INTENSITY_QUANTITY_SCALE);
  if (width == 1) {
    ospSetParam(light, "color", OSP_VEC3F, texels);
  } else {
    OSPTexture map = ospNewTexture("texture2d");
    ospSetUInt(map, "format", OSP_TEXTURE_RGB32F);
    ospSetObject(map, "data", ospNewSharedData2D(texels, OSP_VEC3F, width, height));
    ospCommit(map);
    ospSetObject(light, "map", map);
    ospSetVec3f(light, "up", 0, 1, 0);
    ospSetVec3f(light, "direction", 1, 0, 0);
  }
  ospCommit(light);
  return light;
}

static OSPGeometricModel take_surface(void) {
  const int glows = *take(1) != 0;
  OSPMaterial material = ospNewMaterial(glows ? "luminous" : "obj");
  set_triple(material, glows ? "color" : "kd");
  ospCommit(material);

  OSPGeometry mesh = ospNewGeometry("mesh");
  const size_t vertex_count = take_count(), triangle_count = take_count();
  ospSetObject(mesh, "vertex.position", ospNewSharedData1D(take(3 * vertex_count), OSP_VEC3F, vertex_count));
  unsigned *indices = malloc(3 * triangle_count * sizeof(unsigned));
  require(indices != NULL, "hold a mesh");
  for (size_t i = 0; i < 3 * triangle_count; i++) indices[i] = take_count();
  ospSetObject(mesh, "index", ospNewSharedData1D(indices, OSP_VEC3UI, triangle_count));
  ospCommit(mesh);

  OSPGeometricModel model = ospNewGeometricModel(mesh);
  ospSetObject(model, "material", material);
  ospCommit(model);
  return model;
}

static OSPWorld take_world(void) {
  OSPLight sky = take_sky();
  const size_t count = take_count();
  OSPGeometricModel *models = malloc(count * sizeof(OSPGeometricModel));
  require(models != NULL, "hold the surfaces");
  for (size_t i = 0; i < count; i++) models[i] = take_surface();
  OSPGroup group = ospNewGroup();
  ospSetObject(group, "geometry", ospNewSharedData1D(models, OSP_GEOMETRIC_MODEL, count));
  ospCommit(group);
  OSPInstance instance = ospNewInstance(group);
  ospCommit(instance);
  OSPWorld world = ospNewWorld();
  ospSetObjectAsData(world, "instance", OSP_INSTANCE, instance);
  if (sky) ospSetObjectAsData(world, "light", OSP_LIGHT, sky);
  ospCommit(world);
  return world;
}

/* Unbiased, with a box filter one pixel wide, as in Raylight. */
static OSPRenderer new_renderer(int samples) {
  OSPRenderer renderer = ospNewRenderer("pathtracer");
  ospSetInt(renderer, "pixelSamples", samples);
  ospSetInt(renderer, "maxPathLength", 33);
  ospSetInt(renderer, "maxScatteringEvents", 33);
  /* By default it aims at every lamp, which in the hall is a quarter as efficient. */
  ospSetInt(renderer, "lightSamples", 1);
  ospSetFloat(renderer, "minContribution", 0);
  ospSetUInt(renderer, "pixelFilter", OSP_PIXELFILTER_BOX);
  ospCommit(renderer);
  return renderer;
}

int main(int argc, const char **argv) {
  require(ospInit(&argc, argv) == OSP_NO_ERROR, "start OSPRay");
  require(argc == 6, "run without SCENE SIDE SAMPLES SEED PICTURE");
  const int side = atoi(argv[2]), is_turned = atoi(argv[4]) % 2;
  size_t count;
  next = read_records(argv[1], sizeof(float), &count);

  const double started = seconds_by(CLOCK_PROCESS_CPUTIME_ID);
  OSPCamera camera = take_camera(is_turned);
  OSPFrameBuffer frame = ospNewFrameBuffer(side, side, OSP_FB_RGBA32F, OSP_FB_COLOR);
  ospRenderFrameBlocking(frame, new_renderer(atoi(argv[3])), camera, take_world());
  const double cpu_seconds = seconds_by(CLOCK_PROCESS_CPUTIME_ID) - started;

  const float *colors = ospMapFrameBuffer(frame, OSP_FB_COLOR);
  float *pixels = malloc(3 * side * side * sizeof(float));
  require(colors && pixels, "read the picture");
  for (int i = 0; i < side * side; i++) {
    const int x = is_turned ? side - 1 - i % side : i % side, y = is_turned ? i / side : side - 1 - i / side;
    for (int c = 0; c < 3; c++) pixels[3 * i + c] = colors[4 * (y * side + x) + c];
  }
  write_floats(argv[5], pixels, 3 * side * side);
  printf("{\"cpuSeconds\": %.9f}\n", cpu_seconds);
  return 0;
}
