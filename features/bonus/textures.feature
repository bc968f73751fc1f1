@bonus @textures
Feature: Wrapping pictures around shapes
  Solid patterns are carved; a texture is wrapped. It takes two steps that know nothing of each other: a mapping
  turns a point on the shape into (u, v) in the unit square, and a UV pattern gives the colour there. u runs to
  the right and v runs upward.

  Background:
    Given black ← color(0, 0, 0)
    And white ← color(1, 1, 1)
    And red ← color(1, 0, 0)
    And yellow ← color(1, 1, 0)
    And green ← color(0, 1, 0)
    And cyan ← color(0, 1, 1)

  Rule: A UV pattern colours the unit square

    Scenario Outline: A board of 2 by 2 squares is <color> at (<u>, <v>)
      Then uv_pattern_at(uv_checkers(2, 2, black, white), <u>, <v>) = <color>

      Examples:
        | u   | v   | color |
        | 0   | 0   | black |
        | 0.5 | 0   | white |
        | 0   | 0.5 | white |
        | 0.5 | 0.5 | black |
        | 1   | 1   | black |

  Rule: A mapping unwraps a surface onto that square

    Scenario Outline: On a globe, (<point>) has longitude <u> and latitude <v>
      When (u, v) ← spherical_map(point(<point>))
      Then u = <u>
      And v = <v>

      Examples: Around the equator
        | point    | u    | v   |
        | 0, 0, -1 | 0    | 0.5 |
        | 1, 0, 0  | 0.25 | 0.5 |
        | 0, 0, 1  | 0.5  | 0.5 |
        | -1, 0, 0 | 0.75 | 0.5 |

      Examples: Towards the poles
        | point         | u    | v    |
        | √2/2, √2/2, 0 | 0.25 | 0.75 |
        | 0, 1, 0       | 0.5  | 1    |
        | 0, -1, 0      | 0.5  | 0    |

    Scenario Outline: A mapping and a UV pattern together make a pattern: (<point>) is <color>
      Given globe ← texture_map(uv_checkers(16, 8, black, white), spherical_map)
      Then pattern_at(globe, point(<point>)) = <color>

      Examples:
        | point                     | color |
        | 0.4315, 0.4670, 0.7719    | white |
        | 0.1039, 0.7090, 0.6975    | white |
        | -0.5734, -0.2162, -0.7903 | white |
        | -0.9654, 0.2552, -0.0534  | black |
        | -0.4986, -0.7856, -0.3663 | black |
        | -0.0317, -0.9395, 0.3411  | black |
        | 0.4809, -0.7721, 0.4154   | black |
        | 0.0285, -0.9612, -0.2745  | black |
        | 0.7688, -0.1470, 0.6223   | black |
        | -0.7652, 0.2175, 0.6060   | black |

    Scenario Outline: A floor is tiled whatever the height: (<point>) is at (<u>, <v>) on its tile
      When (u, v) ← planar_map(point(<point>))
      Then u = <u>
      And v = <v>

      Examples:
        | point            | u    | v    |
        | 0, 0, 0          | 0    | 0    |
        | 1, 0, -1         | 0    | 0    |
        | 0.25, 0, 0.5     | 0.25 | 0.5  |
        | 1.25, 0, 0.5     | 0.25 | 0.5  |
        | 0.25, 0, -0.25   | 0.25 | 0.75 |
        | 0.25, 0.5, -0.25 | 0.25 | 0.75 |
        | 0.25, 0, -1.75   | 0.25 | 0.25 |

    Scenario Outline: A label goes once around a can and repeats upward: (<point>) is at (<u>, <v>)
      When (u, v) ← cylindrical_map(point(<point>))
      Then u = <u>
      And v = <v>

      Examples:
        | point                   | u     | v    |
        | 0, 0, -1                | 0     | 0    |
        | 0, 0.5, -1              | 0     | 0.5  |
        | 0, 1, -1                | 0     | 0    |
        | 0.70711, 0.5, -0.70711  | 0.125 | 0.5  |
        | 1, 0.5, 0               | 0.25  | 0.5  |
        | 0.70711, 0.5, 0.70711   | 0.375 | 0.5  |
        | 0, -0.25, 1             | 0.5   | 0.75 |
        | -0.70711, 0.5, 0.70711  | 0.625 | 0.5  |
        | -1, 1.25, 0             | 0.75  | 0.25 |
        | -0.70711, 0.5, -0.70711 | 0.875 | 0.5  |

    Scenario Outline: The same board is <color> at one point under <mapping>
      Then pattern_at(texture_map(uv_checkers(2, 2, black, white), <mapping>), point(0.8, 0.75, 0.6)) = <color>

      Examples:
        | mapping         | color |
        | planar_map      | black |
        | cylindrical_map | white |

  Rule: A cube has a square for each face

    Scenario Outline: The alignment pattern marks its <where> in <color>
      Then uv_pattern_at(uv_align_check(white, red, yellow, green, cyan), <u>, <v>) = <color>

      Examples:
        | where        | u   | v   | color  |
        | middle       | 0.5 | 0.5 | white  |
        | upper left   | 0.1 | 0.9 | red    |
        | upper right  | 0.9 | 0.9 | yellow |
        | bottom left  | 0.1 | 0.1 | green  |
        | bottom right | 0.9 | 0.1 | cyan   |

    Scenario Outline: The largest coordinate of (<point>) picks the <face> face
      Then face_from_point(point(<point>)) = "<face>"

      Examples:
        | point           | face  |
        | -1, 0.5, -0.25  | left  |
        | 1.1, -0.75, 0.8 | right |
        | 0.1, 0.6, 0.9   | front |
        | -0.7, 0, -2     | back  |
        | 0.5, 1, 0.9     | up    |
        | -0.2, -1.3, 1.1 | down  |

    Scenario Outline: The <face> face has its own idea of right and up
      When (u, v) ← cube_uv_<face>(point(<upper left>))
      Then u = 0.25
      And v = 0.75
      When (u, v) ← cube_uv_<face>(point(<lower right>))
      Then u = 0.75
      And v = 0.25

      Examples:
        | face  | upper left    | lower right    |
        | front | -0.5, 0.5, 1  | 0.5, -0.5, 1   |
        | back  | 0.5, 0.5, -1  | -0.5, -0.5, -1 |
        | left  | -1, 0.5, -0.5 | -1, -0.5, 0.5  |
        | right | 1, 0.5, 0.5   | 1, -0.5, -0.5  |
        | up    | -0.5, 1, -0.5 | 0.5, 1, 0.5    |
        | down  | -0.5, -1, 0.5 | 0.5, -1, -0.5  |

  Rule: Six faces turned the right way agree at every corner of the cube

    Background:
      Given brown ← color(1, 0.5, 0)
      And blue ← color(0, 0, 1)
      And purple ← color(1, 0, 1)
      And left ← uv_align_check(yellow, cyan, red, blue, brown)
      And front ← uv_align_check(cyan, red, yellow, brown, green)
      And right ← uv_align_check(red, yellow, purple, green, white)
      And back ← uv_align_check(green, purple, cyan, white, blue)
      And up ← uv_align_check(brown, cyan, purple, red, yellow)
      And down ← uv_align_check(purple, brown, green, blue, white)
      And die ← cube_map(left, front, right, back, up, down)

    Scenario Outline: The middle of the face at (<point>) is <color>
      Then pattern_at(die, point(<point>)) = <color>

      Examples:
        | point    | color  |
        | -1, 0, 0 | yellow |
        | 0, 0, 1  | cyan   |
        | 1, 0, 0  | red    |
        | 0, 0, -1 | green  |
        | 0, 1, 0  | brown  |
        | 0, -1, 0 | purple |

    Scenario Outline: All three faces are <color> near the corner (<x>, <y>, <z>)
      Then pattern_at(die, point(<x>, 0.9 * <y>, 0.9 * <z>)) = <color>
      And pattern_at(die, point(0.9 * <x>, <y>, 0.9 * <z>)) = <color>
      And pattern_at(die, point(0.9 * <x>, 0.9 * <y>, <z>)) = <color>

      Examples:
        | x  | y  | z  | color  |
        | -1 | 1  | -1 | cyan   |
        | -1 | 1  | 1  | red    |
        | 1  | 1  | 1  | yellow |
        | 1  | 1  | -1 | purple |
        | -1 | -1 | -1 | blue   |
        | -1 | -1 | 1  | brown  |
        | 1  | -1 | 1  | green  |
        | 1  | -1 | -1 | white  |

  Rule: A PPM file can be read back into a canvas

    Scenario: A file that does not start with P3 is refused
      Given file ← a file containing:
        """
        P32
        2 1
        255
        9 9 9  0 0 0
        """
      Then canvas_from_ppm(file) should fail

    Scenario: The header gives the size, and the pixels follow row by row
      Given file ← a file containing:
        """
        P3
        3 2
        255
        255 127 0   0 127 255   127 255 0
        255 0 0     0 255 255   127 127 127
        """
      When picture ← canvas_from_ppm(file)
      Then picture.width = 3
      And picture.height = 2
      And pixel_at(picture, 0, 0) = color(1, 0.498, 0)
      And pixel_at(picture, 1, 0) = color(0, 0.498, 1)
      And pixel_at(picture, 2, 0) = color(0.498, 1, 0)
      And pixel_at(picture, 0, 1) = red
      And pixel_at(picture, 1, 1) = cyan
      And pixel_at(picture, 2, 1) = color(0.498, 0.498, 0.498)

    Scenario: A comment may stand between any two lines
      Given file ← a file containing:
        """
        P3
        # 1 pixel wide and 2 high
        1 2
        # full brightness
        255
        # the top pixel
        255 255 0
        # the bottom pixel
        0 255 0
        """
      When picture ← canvas_from_ppm(file)
      Then pixel_at(picture, 0, 0) = yellow
      And pixel_at(picture, 0, 1) = green

    Scenario: Line breaks among the numbers mean nothing
      Given file ← a file containing:
        """
        P3
        2 1
        255
        51 153

        204 255
        0
        0
        """
      When picture ← canvas_from_ppm(file)
      Then pixel_at(picture, 0, 0) = color(0.2, 0.6, 0.8)
      And pixel_at(picture, 1, 0) = red

    Scenario: The header says which number is full brightness
      Given file ← a file containing:
        """
        P3
        2 1
        100
        75 50 25  100 100 100
        """
      When picture ← canvas_from_ppm(file)
      Then pixel_at(picture, 0, 0) = color(0.75, 0.5, 0.25)
      And pixel_at(picture, 1, 0) = white

    Scenario Outline: A picture as a UV pattern gives the nearest pixel to (<u>, <v>), with v = 0 at the bottom
      Red counts this picture's columns and green its rows.

      Given file ← a file containing:
        """
        P3
        4 3
        10
        0 0 0  1 0 0  2 0 0  3 0 0
        0 1 0  1 1 0  2 1 0  3 1 0
        0 2 0  1 2 0  2 2 0  3 2 0
        """
      And photo ← uv_image(canvas_from_ppm(file))
      Then uv_pattern_at(photo, <u>, <v>) = color(<column> / 10, <row> / 10, 0)

      Examples:
        | u   | v   | column | row |
        | 0   | 0   | 0      | 2   |
        | 0.3 | 0   | 1      | 2   |
        | 0.6 | 0.3 | 2      | 1   |
        | 0.8 | 0.8 | 2      | 0   |
        | 1   | 1   | 3      | 0   |
