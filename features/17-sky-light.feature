@ch17 @raylight
Feature: Light from a picture of the sky
  A photograph of all directions, which keeps the true brightness of the sun, can light a scene by itself. It is laid
  out like a map of the world: its columns are longitudes and its rows are latitudes.

  Background:
    Given w ← world()
    And here ← point(0, 1, 0)

  Rule: The middle of the picture lies along +x, and its right half toward +z

    Background:
      Given sky ← canvas(4, 2)
      And write_pixel(sky, 2, 0, color(4, 0, 0))
      And write_pixel(sky, 1, 0, color(0, 4, 0))
      And write_pixel(sky, 3, 1, color(0, 0, 4))

    Scenario Outline: A ray along <direction> sees <seen>
      Given w.environment ← environment_map(sky)
      Then path_color_at(w, ray(here, <direction>), 1) = <seen>
      And color_at(w, ray(here, <direction>)) = <seen>

      Examples:
        | direction         | seen           |
        | vector(1, 1, 1)   | color(4, 0, 0) |
        | vector(1, 1, -1)  | color(0, 4, 0) |
        | vector(-1, -1, 1) | color(0, 0, 4) |
        | vector(1, -1, 1)  | color(0, 0, 0) |

    Scenario: A strength multiplies amounts of light, which the book's tracer shows as a screen would
      Given w.environment ← environment_map(sky, 1/8)
      Then path_color_at(w, ray(here, vector(1, 1, 1)), 1) = color(0.5, 0, 0)
      And color_at(w, ray(here, vector(1, 1, 1))) = color(to_srgb(0.5), 0, 0)

    Scenario: A rotation turns the sky as rotation_y turns a shape
      Given w.environment ← environment_map(sky, 1, π/2)
      Then path_color_at(w, ray(here, rotation_y(π/2) * vector(1, 1, 1)), 1) = color(4, 0, 0)

  Rule: Each bounce sends one more ray, toward a bright part of the sky
    Few bounces find a small sun by chance. So choose a row of the picture by its light, and then a pixel of that row,
    and divide what comes back by how likely that direction was.

    This sun spans 1/64 of the longitudes, and the latitudes from 45° up to 50.625°. A floor gets that much of an even
    sky: (sin² 50.625° - sin² 45°) / 64, or 0.001524.

    Background:
      Given sky ← canvas(64, 32)
      And write_pixel(sky, 32, 7, color(1000, 1000, 1000))
      And w.environment ← environment_map(sky)
      And floor ← plane() with:
        | material.diffuse  | 0.5 |
        | material.specular | 0   |
      And floor is added to w
      And r ← ray(here, vector(0, -1, 0))

    Scenario: A few such rays measure the sun, where as many bounces miss it
      Then path_color_at(w, r, 8, 1, true) = color(1, 1, 1) * 0.762 within 0.002
      But path_color_at(w, r, 8, 1, false) = color(0, 0, 0)

    Scenario: The sun casts a shadow
      Given ball ← sphere() with:
        | transform | translation(3, 3.3, 0.15) |
      And ball is added to w
      Then path_color_at(w, r, 8, 1) = color(0, 0, 0)
