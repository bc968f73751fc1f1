@bonus @bumps @raylight
Feature: Uneven surfaces from tilted normals
  Shading knows a surface only by its normal. Tilt the normal a little, differently at each point, and a flat floor
  looks like water or plaster, though rays still hit a plane. Think of a height at each point that is never built:
  the normal leans away from the way uphill, by as much as the slope.

  Background:
    Given floor ← plane()
    And down ← vector(0, -1, 0)

  Scenario Outline: Waves lean the normal back on the way up, and forward on the way down
    Given floor.material.perturbation ← waves(0.75)
    When comps ← prepare_computations(intersection(1, floor), ray(point(<x>, 1, 7), down))
    Then comps.normalv = <normal>
    And comps.point = point(<x>, 0, 7)

    Examples:
      | x    | normal               |
      | 0    | vector(-0.6, 0.8, 0) |
      | 0.25 | vector(0, 1, 0)      |
      | 0.5  | vector(0.6, 0.8, 0)  |
      | 1    | vector(-0.6, 0.8, 0) |

  Scenario: Ripples are waves that spread from the y axis
    Given floor.material.perturbation ← ripples(0.75)
    When east ← prepare_computations(intersection(1, floor), ray(point(0.25, 1, 0), down))
    And south ← prepare_computations(intersection(1, floor), ray(point(0, 1, -0.25), down))
    Then east.normalv = vector(0.6, 0.8, 0)
    And south.normalv = vector(0, 0.8, -0.6)

  Scenario: Stretching the waves makes them longer, and no flatter
    Given floor.material.perturbation ← waves(0.75, scaling(4, 1, 1))
    And floor.transform ← scaling(2, 2, 2)
    When comps ← prepare_computations(intersection(1, floor), ray(point(4, 1, 0), down))
    Then comps.normalv = vector(0.6, 0.8, 0)

  Scenario: Only the part of a slope that lies along the surface tilts it
    Given ball ← sphere()
    And ball.material.perturbation ← waves(0.75)
    When top ← prepare_computations(intersection(1, ball), ray(point(0, 2, 0), down))
    And side ← prepare_computations(intersection(1, ball), ray(point(2, 0, 0), vector(-1, 0, 0)))
    Then top.normalv = vector(-0.6, 0.8, 0)
    And side.normalv = vector(1, 0, 0)

  Scenario: Noise tilts the normal without a rhythm, and leaves it a unit long
    Given floor.material.perturbation ← noise(0.5)
    When here ← prepare_computations(intersection(1, floor), ray(point(0.3, 1, 0.6), down))
    And there ← prepare_computations(intersection(1, floor), ray(point(1.3, 1, 0.6), down))
    Then here.normalv != there.normalv
    And magnitude(here.normalv) = 1

  Scenario: Light falls on the tilted normal, so a flat floor has bright and dim bands
    Given floor.material.perturbation ← waves(0.75)
    And floor.material.specular ← 0
    And w ← world()
    And floor is added to w
    And w.light ← directional_light(vector(0.6, -0.8, 0), color(1, 1, 1))
    Then color_at(w, ray(point(0, 1, 0), down)) = color(1, 1, 1)
    And color_at(w, ray(point(0.5, 1, 0), down)) = color(0.352, 0.352, 0.352)

  Rule: A picture can hold the normals, or the heights

    Scenario: A normal map keeps x, y and z in red, green and blue, with 0.5 for 0
      Given picture ← canvas(1, 1)
      And write_pixel(picture, 0, 0, color(0.8, 0.5, 0.9))
      And floor.material.maps ← normal_map(picture)
      When above ← prepare_computations(intersection(1, floor), ray(point(0, 1, 0), down))
      And below ← prepare_computations(intersection(1, floor), ray(point(0, -1, 0), -down))
      Then above.normalv = vector(0.6, 0.8, 0)
      And below.normalv = vector(-0.6, -0.8, 0)

    Scenario: In a mirrored shape the normal is mirrored too
      Given picture ← canvas(1, 1)
      And write_pixel(picture, 0, 0, color(0.8, 0.5, 0.9))
      And floor.material.maps ← normal_map(picture)
      And floor.transform ← scaling(-1, 1, 1)
      When comps ← prepare_computations(intersection(1, floor), ray(point(0, 1, 0), down))
      Then comps.normalv = vector(-0.6, 0.8, 0)

    Scenario: A bump map leans the normal from its bright side to its dark one
      Given picture ← canvas(2, 1)
      And write_pixel(picture, 1, 0, color(1, 1, 1))
      And floor.material.maps ← bump_map(picture, 0.75)
      When rising ← prepare_computations(intersection(1, floor), ray(point(0.5, 1, 0.5), down))
      And crest ← prepare_computations(intersection(1, floor), ray(point(0.75, 1, 0.5), down))
      Then rising.normalv = vector(-0.6, 0.8, 0)
      And crest.normalv = vector(0, 1, 0)
