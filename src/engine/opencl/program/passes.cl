/** What one of a pixel's camera rays meets. */
real3 sampleColor(Work *work, Frame *frame, int pixel, uint pixelSeed, int sample) {
  Ray ray = sampleRay(frame, pixel, pixelSeed, sample);
  Crossing hit = findNearest(work, ray);
  if (!hit.placement) return (real3)(0);
  if (frame->pass == PASS_ALPHA) return (real3)(1);
  if (frame->pass == PASS_OBJECT) return (real3)((real)(hit.placement - AT(Placement, work->scene->placements) + 1));
  Surface surface;
  prepareSurface(work, &hit, ray, true, &surface);
  real3 p = surface.point;
  if (frame->pass == PASS_DEPTH) {
    return (real3)(frame->ahead.x * p.x + frame->ahead.y * p.y + frame->ahead.z * p.z + frame->ahead.w);
  }
  return frame->pass == PASS_NORMAL ? surface.normal : surface.albedo;
}
