@bonus @orthographic @raylight
Feature: A camera without perspective
  Plans and elevations show things at one size, however far away they are. An orthographic camera does so by sending
  all its rays the same way, each from its own pixel. In place of an angle it takes how much it sees across its longer side.

  Scenario Outline: Pixel (<x>, <y>) sends its ray straight ahead from where it lies
    Given c ← orthographic_camera(4, 2, 8)
    When r ← ray_for_pixel(c, <x>, <y>)
    Then r.origin = <origin>
    And r.direction = vector(0, 0, -1)

    Examples:
      | x | y | origin           |
      | 0 | 0 | point(3, 1, 0)   |
      | 3 | 1 | point(-3, -1, 0) |

  Scenario: The view transform moves and turns all the rays together
    Given c ← orthographic_camera(4, 2, 8)
    And c.transform ← view_transform(point(0, 9, 0), point(0, 0, 0), vector(0, 0, 1))
    When r ← ray_for_pixel(c, 0, 0)
    Then r.origin = point(-3, 9, 1)
    And r.direction = vector(0, -1, 0)

  Scenario Outline: A card <distance> away covers the same pixels
    Given w ← world()
    And card ← cube() with:
      | transform         | translation(0, 0, -<distance>) |
      | material.emission | (1, 1, 1)                      |
    And card is added to w
    When image ← render(orthographic_camera(4, 1, 4), w, <samples>)
    Then pixel_at(image, 0, 0) = color(0, 0, 0)
    And pixel_at(image, 1, 0) = color(1, 1, 1)
    And pixel_at(image, 2, 0) = color(1, 1, 1)
    And pixel_at(image, 3, 0) = color(0, 0, 0)

    Examples:
      | distance | samples |
      | 2        | 1       |
      | 500      | 1       |
      | 500      | 4       |
