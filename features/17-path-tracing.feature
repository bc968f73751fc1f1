@ch17 @raylight
Feature: Path tracing
  So far only lamps give light, and "ambient" stands in for all that bounces around a room. A path tracer follows the
  bounces. Where a ray lands, it sends on one ray in a random direction, and so on, and adds up the light that this
  path meets, dimmed by each surface on the way. One path is a poor guess. The mean of many is the truth.
  path_color_at(w, r, samples) is that mean. A fourth argument limits the bounces.

  Rule: Light adds up as amounts, but a screen takes sRGB
    Half the light is not 0.5 on a screen. Turn a surface's colour into amounts before tracing, and the finished pixel
    back afterwards. The curve is 12.92 x up to 0.0031308, and 1.055 x^(1/2.4) - 0.055 from there.

    Scenario Outline: <amount> of full light shows as <shown>
      Then to_srgb(<amount>) = <shown>
      And from_srgb(<shown>) = <amount>

      Examples:
        | amount  | shown   |
        | 0       | 0       |
        | 0.002   | 0.02584 |
        | 0.21404 | 0.5     |
        | 0.5     | 0.73536 |
        | 1       | 1       |

    Scenario: The sky looks as it was given, and each stop of exposure doubles its light
      render_paths takes the number of samples, and then the exposure.

      Given w ← world()
      And w.environment ← color(0.5, 0.5, 0.5)
      And c ← camera(1, 1, π/2)
      Then path_color_at(w, ray_for_pixel(c, 0, 0), 1) = color(1, 1, 1) * 0.21404
      And pixel_at(render_paths(c, w, 1), 0, 0) = color(0.5, 0.5, 0.5)
      And pixel_at(render_paths(c, w, 1, 1), 0, 0) = color(1, 1, 1) * to_srgb(0.42808)

  Rule: A matte surface sends a path on at random
    Light counts for less the more it slants, by its cosine. Choose directions that often, and the cosine cancels: a
    bounce only multiplies the path by the surface's colour and its diffuse. Of two random numbers, u picks the
    slant, as a cosine of √(1 - u), and v the way round the normal.

    Scenario Outline: u = <u> gives a unit vector whose cosine is <cosine>
      Given n ← normalize(<normal>)
      When d ← cosine_direction(n, <u>, 0.3)
      Then magnitude(d) = 1
      And dot(d, n) = <cosine>

      Examples:
        | normal           | u    | cosine |
        | vector(0, 1, 0)  | 0    | 1      |
        | vector(0, 0, -1) | 0.36 | 0.8    |
        | vector(1, -2, 3) | 0.75 | 0.5    |

    Scenario: Half a turn of v leads to the other side of the normal
      Given n ← vector(0, 1, 0)
      Then cosine_direction(n, 0.75, 0.1) + cosine_direction(n, 0.75, 0.6) = n

  Rule: Everything that a path meets can light a surface

    Background:
      Given w ← world()
      And floor ← plane() with:
        | material.diffuse  | 0.5 |
        | material.specular | 0   |
      And floor is added to w
      And r ← ray(point(0, 1, -1), vector(0, -√2/2, √2/2))

    Scenario: The sky lights a floor with no lamp, given one bounce
      Given w.environment ← color(1, 1, 1)
      Then path_color_at(w, r, 1, 1) = color(0.5, 0.5, 0.5)
      But path_color_at(w, r, 1, 0) = color(0, 0, 0)

    Scenario: A red wall takes half the sky, and its colour bleeds onto the floor
      The wall sees half sky and half floor. So in red, floor = (1 + wall) / 4 and wall = (1 + floor) / 2.

      Given w.environment ← color(1, 1, 1)
      And wall ← plane() with:
        | transform         | translation(0, 0, 1) * rotation_x(π/2) |
        | material.color    | (1, 0, 0)                              |
        | material.diffuse  | 1                                      |
        | material.specular | 0                                      |
      And wall is added to w
      Then path_color_at(w, r, 512) = color(3/7, 0.25, 0.25) within 0.02

    Scenario: A lamp gives what it gave in chapter 6, without the ambient
      No path can hit a point, so at each bounce ask every lamp, with a shadow ray.

      Given w.light ← point_light(point(3, 4, 0), color(1, 1, 1))
      Then color_at(w, r) = color(0.5, 0.5, 0.5)
      But path_color_at(w, r, 1) = color(0.4, 0.4, 0.4)

    Scenario: A backdrop that is only ambient looks as it did
      Given w.light ← point_light(point(0, 1, 0), color(1, 1, 1))
      And backdrop ← plane() with:
        | transform         | translation(0, 0, -9) * rotation_x(π/2) |
        | material.color    | (0.2, 0.4, 1)                           |
        | material.ambient  | 0.8                                     |
        | material.diffuse  | 0                                       |
        | material.specular | 0                                       |
      And backdrop is added to w
      And c ← camera(1, 1, 0.1)
      And c.transform ← translation(0, -5, 0)
      Then pixel_at(render_paths(c, w, 1), 0, 0) = color(0.16, 0.32, 0.8)

    Scenario Outline: A glowing ball <height> above gives diffuse × emission × (radius / distance)²
      Given ball ← sphere() with:
        | transform         | translation(0, <height>, 0) |
        | material.emission | (8, 8, 8)                   |
        | material.diffuse  | 0                           |
        | material.specular | 0                           |
      And ball is added to w
      Then path_color_at(w, r, 64) = color(1, 1, 1) * <light> within 0.002

      Examples:
        | height | light |
        | 4      | 0.25  |
        | 10     | 0.04  |

    Scenario: Aiming at a glowing shape changes the noise, and not the mean
      Few paths hit a small light by chance, so at each bounce aim one ray at it too. false turns that off.

      Given ball ← sphere() with:
        | transform         | translation(0, 4, 0) |
        | material.emission | (8, 8, 8)            |
        | material.diffuse  | 0                    |
        | material.specular | 0                    |
      And ball is added to w
      Then path_color_at(w, r, 4, 1, true) = color(0.25, 0.25, 0.25) within 0.02
      But path_color_at(w, r, 4, 1, false) != color(0.25, 0.25, 0.25)
      And path_color_at(w, r, 1024, 1, false) = color(0.25, 0.25, 0.25) within 0.01

  Rule: Light that can be found in two ways is counted once
    An aimed ray and a bounce can both reach the same light. Give each a share, by the square of how likely it was to
    take that direction. This is multiple importance sampling.

    Scenario Outline: Densities of <one> and <other> share the light
      Then power_heuristic(<one>, <other>) = <share>
      And power_heuristic(<other>, <one>) = 1 - <share>

      Examples:
        | one | other | share |
        | 2   | 2     | 0.5   |
        | 3   | 1     | 0.9   |
        | 5   | 0     | 1     |

  Rule: A path may end early, if those that go on make up for it
    After a few bounces, let a dim path go on only one time in five, say, and then five times as bright. The dimmer it
    is, the less often it goes on. This is Russian roulette.

    Scenario Outline: In a glowing room, <bounces> bounces add up to <light>
      Each bounce adds half of what the last did: 1 + 1/2 + 1/4 + …

      Given w ← world()
      And room ← sphere() with:
        | material.emission | (1, 1, 1) |
        | material.diffuse  | 0.5       |
        | material.specular | 0         |
      And room is added to w
      And r ← ray(point(0, 0, 0), vector(0, 0, 1))
      Then path_color_at(w, r, <samples>, <bounces>) = color(1, 1, 1) * <light> within 0.02

      Examples:
        | bounces | samples | light |
        | 0       | 1       | 1     |
        | 2       | 1       | 1.75  |
        | 64      | 4096    | 2     |

  Rule: No surface gives back more light than it gets
    Under an evenly white sky, a thing that absorbs nothing cannot be seen. This is the white furnace test.

    Background:
      Given w ← world()
      And w.environment ← color(1, 1, 1)

    Scenario Outline: A ball that is <kind> vanishes
      Given ball ← sphere() with:
        | material.diffuse          | <diffuse>      |
        | material.specular         | 0              |
        | material.reflective       | <reflective>   |
        | material.transparency     | <transparency> |
        | material.refractive_index | 1.5            |
      And ball is added to w
      Then path_color_at(w, ray(point(0, 0.7, -5), vector(0, 0, 1)), 16, 64) = color(1, 1, 1)

      Examples:
        | kind            | diffuse | reflective | transparency |
        | matte           | 1       | 0          | 0            |
        | a mirror        | 0       | 1          | 0            |
        | glass           | 0       | 0          | 1            |
        | too much of all | 0.9     | 0.9        | 0.9          |

    Scenario Outline: Metal of roughness <roughness> gives back <share> of the light, in its own colour
      Roughness makes a mirror a field of tiny facets. What one facet throws onto another is lost.

      Given sheet ← plane() with:
        | material.color      | (1, 1, 0)   |
        | material.reflective | 1           |
        | material.roughness  | <roughness> |
      And sheet is added to w
      Then path_color_at(w, ray(point(0, 1, 0), vector(0, -1, 0)), 256) = color(1, 1, 0) * <share> within 0.01

      Examples:
        | roughness | share |
        | 0.1       | 1     |
        | 1         | 0.307 |

  Rule: Glass reflects a path or refracts it, never both
    Fresnel's equations, which chapter 11 estimated, say how often it reflects.

    Scenario Outline: Glass of index <index> reflects <share> of a ray <height> off its centre
      Given ball ← glass_sphere()
      And ball.material.refractive_index ← <index>
      And r ← ray(point(0, <height>, -5), vector(0, 0, 1))
      And xs ← intersect(ball, r)
      Then fresnel(prepare_computations(xs[0], r, xs)) = <share>

      Examples:
        | index | height | share   |
        | 1.5   | 0      | 0.04    |
        | 1.5   | √2/2   | 0.05024 |
        | 1     | 0.99   | 0       |
        | 0.5   | 0.6    | 1       |

    Scenario: A pane lets through all that its two faces do not reflect
      With 0.04 reflected at each face, back and forth, that is 0.96 / 1.04.

      Given w ← world()
      And pane ← cube() with:
        | material.transparency     | 1   |
        | material.refractive_index | 1.5 |
        | material.specular         | 0   |
      And pane is added to w
      And bulb ← sphere() with:
        | transform         | translation(0, 0, 5) |
        | material.emission | (1, 1, 1)            |
        | material.diffuse  | 0                    |
        | material.specular | 0                    |
      And bulb is added to w
      Then path_color_at(w, ray(point(0, 0, -5), vector(0, 0, 1)), 512) = color(1, 1, 1) * 0.923 within 0.01
