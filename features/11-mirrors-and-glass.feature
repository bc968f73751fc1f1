@ch11
Feature: Mirrors and glass
  A mirror shows what a second ray sees, sent off in the direction of the bounce. Glass sends one on through the
  surface, bent by Snell's law according to the refractive indices on each side, n1 and n2. Each new ray may
  start others, so a count of remaining bounces is passed down to make sure that it ends.

  Real glass does both, and reflects more at a glancing angle. Schlick's formula says how much.

  Rule: A reflective surface adds a share of what its bounced ray sees

    Background:
      Given w ← default_world()
      And floor ← plane() with:
        | transform | translation(0, -1, 0) |
      And r ← ray(point(0, 0, -3), vector(0, -√2/2, √2/2))

    Scenario: Materials are not mirrors unless you ask
      When m ← material()
      Then m.reflective = 0

    Scenario: The direction of the bounce is prepared with the hit
      When comps ← prepare_computations(intersection(√2, floor), r)
      Then comps.reflectv = vector(0, √2/2, √2/2)

    Scenario Outline: A floor with reflective <reflective> shows that share of the green sphere
      Given floor.material.reflective ← <reflective>
      And floor is added to w
      When comps ← prepare_computations(intersection(√2, floor), r)
      Then reflected_color(w, comps) = <color>

      Examples:
        | reflective | color                           |
        | 0          | color(0, 0, 0)                  |
        | 0.5        | color(0.19032, 0.2379, 0.14274) |

    Scenario: A matte surface reflects nothing, however bright its surroundings
      Given inner ← the second object in w
      And inner.material.ambient ← 1
      When comps ← prepare_computations(intersection(1, inner), ray(point(0, 0, 0), vector(0, 0, 1)))
      Then reflected_color(w, comps) = color(0, 0, 0)

    Scenario: The reflection comes on top of the floor's own shade
      Given floor.material.reflective ← 0.5
      And floor is added to w
      When comps ← prepare_computations(intersection(√2, floor), r)
      Then shade_hit(w, comps) = color(0.87677, 0.92436, 0.82918)

    Scenario: With no bounces remaining, a mirror shows nothing
      Given floor.material.reflective ← 0.5
      And floor is added to w
      When comps ← prepare_computations(intersection(√2, floor), r)
      Then reflected_color(w, comps, 0) = color(0, 0, 0)

  Rule: Between facing mirrors a ray bounces as often as it may, and no more

    Background:
      Given w ← world()
      And w.light ← point_light(point(0, 0, 0), color(1, 1, 1))
      And floor ← plane() with:
        | transform           | translation(0, -1, 0) |
        | material.reflective | 1                     |
        | material.diffuse    | 0                     |
        | material.specular   | 0                     |
      And ceiling ← plane() with:
        | transform           | translation(0, 1, 0) |
        | material.reflective | 1                    |
        | material.diffuse    | 0                    |
        | material.specular   | 0                    |
      And floor is added to w
      And ceiling is added to w
      And upward ← ray(point(0, 0, 0), vector(0, 1, 0))

    Scenario: The bouncing comes to an end
      Then color_at(w, upward) should terminate successfully

    @pitfall
    Scenario Outline: With <remaining> bounces remaining, the ray gathers light from <surfaces> surfaces
      Each surface gives 0.1 of ambient light. Pass on one bounce fewer than you were given, not none.

      When comps ← prepare_computations(intersection(1, ceiling), upward)
      Then shade_hit(w, comps, <remaining>) = color(0.1, 0.1, 0.1) * <surfaces>

      Examples:
        | remaining | surfaces |
        | 1         | 2        |
        | 2         | 3        |
        | 4         | 5        |

    @pitfall @raylight
    Scenario: Two lamps do not count a reflection twice
      Only lighting is summed over the lamps: 0.2 from the ceiling and 0.2 from the floor that it reflects.

      Given lamp ← point_light(point(5, 0, 0), color(1, 1, 1))
      And lamp is added to w
      When comps ← prepare_computations(intersection(1, ceiling), upward)
      Then shade_hit(w, comps, 1) = color(0.4, 0.4, 0.4)

  Rule: A ray is in the medium of the last shape that it entered and has not left

    Scenario: Materials start out opaque, with the index of empty space
      When m ← material()
      Then m.transparency = 0
      And m.refractive_index = 1

    Scenario: glass_sphere is a unit sphere of clear glass
      When ball ← glass_sphere()
      Then ball.transform = identity_matrix
      And ball.material.transparency = 1
      And ball.material.refractive_index = 1.5

    Scenario Outline: Through two overlapping balls in a third: <crossing>
      Given big ← glass_sphere() with:
        | transform | scaling(2, 2, 2) |
      And near ← glass_sphere() with:
        | transform                 | translation(0, 0, -0.25) |
        | material.refractive_index | 2                        |
      And far ← glass_sphere() with:
        | transform                 | translation(0, 0, 0.25) |
        | material.refractive_index | 2.5                     |
      And xs ← intersections(2:big, 2.75:near, 3.25:far, 4.75:near, 5.25:far, 6:big)
      When comps ← prepare_computations(xs[<index>], ray(point(0, 0, -4), vector(0, 0, 1)), xs)
      Then comps.n1 = <n1>
      And comps.n2 = <n2>

      Examples:
        | crossing                  | index | n1  | n2  |
        | into big                  | 0     | 1   | 1.5 |
        | into near                 | 1     | 1.5 | 2   |
        | into far                  | 2     | 2   | 2.5 |
        | out of near, still in far | 3     | 2.5 | 2.5 |
        | out of far                | 4     | 2.5 | 1.5 |
        | out of big                | 5     | 1.5 | 1   |

    Scenario: A refracted ray starts just past the surface, at the under point
      Given ball ← glass_sphere() with:
        | transform | translation(0, 0, 1) |
      And xs ← intersections(5:ball)
      When comps ← prepare_computations(xs[0], ray(point(0, 0, -5), vector(0, 0, 1)), xs)
      Then comps.under_point.z > EPSILON/2
      And comps.under_point.z > comps.point.z

  Rule: A transparent surface adds a share of what its bent ray sees

    Background:
      Given w ← default_world()
      And outer ← the first object in w
      And inner ← the second object in w

    Scenario Outline: Nothing comes through when <reason>
      Given outer has:
        | material.transparency     | <transparency> |
        | material.refractive_index | 1.5            |
      And xs ← intersections(4:outer, 6:outer)
      When comps ← prepare_computations(xs[0], ray(point(0, 0, -5), vector(0, 0, 1)), xs)
      Then refracted_color(w, comps, <remaining>) = color(0, 0, 0)

      Examples:
        | reason              | transparency | remaining |
        | the shape is opaque | 0            | 5         |
        | no bounces remain   | 1            | 0         |

    Scenario: Past the critical angle, light cannot leave the glass
      Given outer has:
        | material.transparency     | 1   |
        | material.refractive_index | 1.5 |
      And xs ← intersections(-√2/2:outer, √2/2:outer)
      When comps ← prepare_computations(xs[1], ray(point(0, 0, √2/2), vector(0, 1, 0)), xs)
      Then refracted_color(w, comps, 5) = color(0, 0, 0)

    Scenario: A test pattern on the outer sphere shows where the bent ray lands
      Given outer has:
        | material.pattern | test_pattern() |
        | material.ambient | 1              |
      And inner has:
        | material.transparency     | 1   |
        | material.refractive_index | 1.5 |
      And xs ← intersections(-0.9899:outer, -0.4899:inner, 0.4899:inner, 0.9899:outer)
      When comps ← prepare_computations(xs[2], ray(point(0, 0, 0.1), vector(0, 1, 0)), xs)
      Then refracted_color(w, comps, 5) = color(0, 0.99888, 0.04725)

    Scenario: A red ball shows through a half-clear floor
      Given floor ← plane() with:
        | transform                 | translation(0, -1, 0) |
        | material.transparency     | 0.5                   |
        | material.refractive_index | 1.5                   |
      And ball ← sphere() with:
        | transform        | translation(0, -3.5, -0.5) |
        | material.color   | (1, 0, 0)                  |
        | material.ambient | 0.5                        |
      And floor is added to w
      And ball is added to w
      And xs ← intersections(√2:floor)
      When comps ← prepare_computations(xs[0], ray(point(0, 0, -3), vector(0, -√2/2, √2/2)), xs)
      Then shade_hit(w, comps, 5) = color(0.93642, 0.68642, 0.68642)

    @pitfall
    Scenario: Seeing through a glass ball takes two bounces, one in and one out
      The ray that enters the glass must still be able to leave it. Allow at least 4 bounces, and spend one at each surface.

      Given ball ← glass_sphere() with:
        | transform         | translation(0, 10, 0) |
        | material.ambient  | 0                     |
        | material.diffuse  | 0                     |
        | material.specular | 0                     |
      And sky ← plane() with:
        | transform         | translation(0, 20, 0) |
        | material.color    | (0.2, 0.4, 0.8)       |
        | material.ambient  | 1                     |
        | material.diffuse  | 0                     |
        | material.specular | 0                     |
      And ball is added to w
      And sky is added to w
      Then color_at(w, ray(point(0, 5, 0), vector(0, 1, 0))) = color(0.2, 0.4, 0.8)

  Rule: The angle decides how much is reflected and how much goes through

    Scenario Outline: Glass reflects <share> of the light <angle>
      Given ball ← glass_sphere()
      And xs ← intersections(<list>)
      When comps ← prepare_computations(xs[<index>], ray(<origin>, <direction>), xs)
      Then schlick(comps) = <share>

      Examples:
        | angle                   | origin             | direction       | list                  | index | share   |
        | past the critical angle | point(0, 0, √2/2)  | vector(0, 1, 0) | -√2/2:ball, √2/2:ball | 1     | 1       |
        | head-on                 | point(0, 0, 0)     | vector(0, 1, 0) | -1:ball, 1:ball       | 1     | 0.04    |
        | at a glance             | point(0, 0.99, -2) | vector(0, 0, 1) | 1.8589:ball           | 0     | 0.48873 |

    Scenario: A floor that both reflects and refracts weighs the two by that share
      Given w ← default_world()
      And floor ← plane() with:
        | transform                 | translation(0, -1, 0) |
        | material.transparency     | 0.5                   |
        | material.refractive_index | 1.5                   |
        | material.reflective       | 0.5                   |
      And ball ← sphere() with:
        | transform        | translation(0, -3.5, -0.5) |
        | material.color   | (1, 0, 0)                  |
        | material.ambient | 0.5                        |
      And floor is added to w
      And ball is added to w
      And xs ← intersections(√2:floor)
      When comps ← prepare_computations(xs[0], ray(point(0, 0, -3), vector(0, -√2/2, √2/2)), xs)
      Then shade_hit(w, comps, 5) = color(0.93391, 0.69643, 0.69243)
