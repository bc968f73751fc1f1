/** Light from one direction of the environment, and how likely `sampleEnvironment` is to choose that direction. */
typedef struct {
  real3 direction;
  real3 light;
  real pdf;
} SkyLight;

/** The last of `count` entries that a number from 0 up to 1 has reached. */
int findChance(Chance *chances, int count, real choice) {
  int found = 0;
  for (int left = count; left > 1; left -= left >> 1) {
    if (chances[found + (left >> 1)].soFar <= choice) found += left >> 1;
  }
  return found;
}

Chance *cellsOf(Work *work, int column) {
  return AT(Chance, work->scene->skyChances) + work->scene->skyColumns + 1 + column * (work->scene->skyRows + 1);
}

real chanceOf(Chance *entry) {
  return (real)entry[1].soFar - (real)entry->soFar;
}

real cellPdf(Work *work, int row, int column, real across) {
  real chance = chanceOf(AT(Chance, work->scene->skyChances) + column) * chanceOf(cellsOf(work, column) + row);
  return across > 0 ? chance * (real)(work->scene->skyRows * work->scene->skyColumns) / (2 * PI * PI * across) : 0;
}

real placeOf(Chance *chances, int i, real choice) {
  return (real)i + (choice - chances[i].soFar) / chanceOf(chances + i);
}

/** Turns two numbers into a direction, the likelier the brighter it is. */
SkyLight sampleEnvironment(Work *work, real2 uv) {
  Scene *scene = work->scene;
  Pattern *map = AT(Pattern, scene->environment);
  Chance *ofColumns = AT(Chance, scene->skyChances);
  int column = findChance(ofColumns, scene->skyColumns, uv.x);
  int row = findChance(cellsOf(work, column), scene->skyRows, uv.y);
  real2 place = (real2)(placeOf(ofColumns, column, uv.x) / (real)scene->skyColumns,
                        placeOf(cellsOf(work, column), row, uv.y) / (real)scene->skyRows);
  real2 latitude = unitCircle(place.y / 2);
  real2 level = unitCircle(place.x) * -latitude.y;
  real3 direction = transformByTranspose(&map->inverse, (real3)(level.x, -latitude.x, level.y));
  SkyLight sky = {direction, environmentLight(work, map, place), cellPdf(work, row, column, latitude.y)};
  return sky;
}

int cellAt(real share, int count) {
  return share > 0 ? min((int)(share * (real)count), count - 1) : 0;
}

/** What a ray of unit length finds when it hits nothing. */
SkyLight skyLightFrom(Work *work, real3 direction) {
  Scene *scene = work->scene;
  Pattern *map = AT(Pattern, scene->environment);
  SkyLight sky = {direction, (real3)(0), 0};
  if (!scene->environment || map->kind != PATTERN_KIND_ENVIRONMENT_MAP) {
    sky.light = fromSrgb(environmentAt(work, direction));
    return sky;
  }
  real3 own = transformVector(&map->inverse, direction);
  real2 place = equirectangularMap(own);
  sky.light = environmentLight(work, map, place);
  if (!scene->skyChances) return sky;
  real across = sqrt(own.x * own.x + own.z * own.z);
  sky.pdf = cellPdf(work, cellAt(place.y, scene->skyRows), cellAt(place.x, scene->skyColumns), across);
  return sky;
}
