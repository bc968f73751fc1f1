@raylight
Feature: The torus
  A torus is every point at one distance, the minor radius, from a ring whose radius is the major one. The ring lies in
  the xz plane. Put a ray into its equation and you get a quartic in t, so a ray meets it up to four times.

  Scenario: A torus is a thin ring until it is given other radii
    Given shape ← torus()
    Then shape.major_radius = 1
    And shape.minor_radius = 0.25

  Scenario: A ray across the hole goes through the tube twice
    Given shape ← torus()
    When xs ← local_intersect(shape, ray(point(-5, 0, 0), vector(1, 0, 0)))
    Then xs.count = 4
    And xs[0].t = 3.75
    And xs[1].t = 4.25
    And xs[2].t = 5.75
    And xs[3].t = 6.25

  Scenario Outline: A ray that stays out of the hole goes through the tube once
    Given shape ← torus()
    When xs ← local_intersect(shape, ray(<origin>, <direction>))
    Then xs.count = 2
    And xs[0].t = <near>
    And xs[1].t = <far>

    Examples:
      | origin             | direction        | near    | far      |
      | point(1, 5, 0)     | vector(0, -1, 0) | 4.75    | 5.25     |
      | point(1, 5, 0)     | vector(0, -2, 0) | 2.375   | 2.625    |
      | point(-5, 0, 1)    | vector(1, 0, 0)  | 4.25    | 5.75     |
      | point(0, 0, 1)     | vector(0, 1, 0)  | -0.25   | 0.25     |
      | point(1, 10000, 0) | vector(0, -1, 0) | 9999.75 | 10000.25 |

  Scenario Outline: A ray may pass through the hole, over the tube or beside it
    Given shape ← torus()
    Then local_intersect(shape, ray(<origin>, <direction>)) is empty

    Examples:
      | origin             | direction        |
      | point(0, 5, 0)     | vector(0, -1, 0) |
      | point(-5, 0.26, 0) | vector(1, 0, 0)  |
      | point(-5, 0, 1.26) | vector(1, 0, 0)  |

  Scenario Outline: The normal points away from the nearest point of the ring
    Given shape ← torus()
    Then normal_at(shape, <point>) = <normal>

    Examples:
      | point               | normal              |
      | point(1.25, 0, 0)   | vector(1, 0, 0)     |
      | point(0.75, 0, 0)   | vector(-1, 0, 0)    |
      | point(0, 0.25, 1)   | vector(0, 1, 0)     |
      | point(0, 0.2, 0.85) | vector(0, 0.8, -0.6) |

  Scenario: The radii set the box around a torus
    Given shape ← torus()
    And shape.major_radius ← 3
    And shape.minor_radius ← 0.5
    When box ← bounds_of(shape)
    Then box.min = point(-3.5, -0.5, -3.5)
    And box.max = point(3.5, 0.5, 3.5)

  Scenario: A tube that is thicker than its ring closes the hole, and has no wall within
    Given shape ← torus()
    And shape.minor_radius ← 2
    When xs ← local_intersect(shape, ray(point(-5, 0, 0), vector(1, 0, 0)))
    Then xs.count = 2
    And xs[0].t = 2
    And xs[1].t = 8

  Scenario: A torus is a solid that CSG can cut
    Given knife ← cube()
    And set_transform(knife, translation(-1, 0, 0))
    And cut ← csg("difference", torus(), knife)
    When xs ← intersect(cut, ray(point(-5, 0, 0), vector(1, 0, 0)))
    Then xs.count = 2
    And xs[0].t = 5.75
