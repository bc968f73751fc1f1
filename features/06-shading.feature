@ch06
Feature: Light on a surface
  What makes a disc look like a ball is how each spot faces the light, and the normal says which way it faces.
  Phong's model adds three terms: ambient, which is the same everywhere; diffuse, which follows the angle between
  the normal and the light; and specular, the glint where the light's reflection meets the eye.

  Rule: A normal points straight out of the surface, and has length 1

    Background:
      Given ball ← sphere()

    Scenario Outline: On the unit sphere the normal at (<where>) has the same coordinates
      When n ← normal_at(ball, point(<where>))
      Then n = vector(<where>)
      And n = normalize(n)

      Examples:
        | where            |
        | 1, 0, 0          |
        | 0, 1, 0          |
        | 0, 0, 1          |
        | √3/3, √3/3, √3/3 |

    Scenario: Moving a sphere does not turn its normals
      Given set_transform(ball, translation(0, 1, 0))
      Then normal_at(ball, point(0, 1.70711, -0.70711)) = vector(0, 0.70711, -0.70711)

    Scenario: Squashing a sphere tips its normals upward, by the transpose of the inverse
      Given set_transform(ball, scaling(1, 0.5, 1) * rotation_z(π/5))
      Then normal_at(ball, point(0, √2/2, -√2/2)) = vector(0, 0.97014, -0.24254)

  Rule: A vector bounces off at the angle at which it came in

    Scenario Outline: A bounce off <surface>
      Then reflect(<incoming>, <normal>) = <outgoing>

      Examples:
        | surface       | incoming         | normal                | outgoing        |
        | a level floor | vector(1, -1, 0) | vector(0, 1, 0)       | vector(1, 1, 0) |
        | a 45° slope   | vector(0, -1, 0) | vector(√2/2, √2/2, 0) | vector(1, 0, 0) |

  Rule: Lights give light, and materials say what becomes of it

    Scenario: A point light is a place and a colour
      When lamp ← point_light(point(0, 0, 0), color(1, 1, 1))
      Then lamp.position = point(0, 0, 0)
      And lamp.intensity = color(1, 1, 1)

    Scenario: A material starts out as white plastic
      When m ← material()
      Then m.color = color(1, 1, 1)
      And m.ambient = 0.1
      And m.diffuse = 0.9
      And m.specular = 0.9
      And m.shininess = 200

    Scenario: A sphere wears that material until it is given another
      Given ball ← sphere()
      Then ball.material = material()
      Given bright ← material()
      And bright.ambient ← 1
      When ball.material ← bright
      Then ball.material = bright
      And ball.material.ambient = 1

  Rule: The colour of a spot is ambient plus diffuse plus specular

    Scenario Outline: A wall shows <terms>
      Given lamp ← point_light(<lamp>, color(1, 1, 1))
      When c ← lighting(material(), lamp, point(0, 0, 0), <eye>, vector(0, 0, -1))
      Then c = color(<sum>, <sum>, <sum>)

      Examples:
        | terms                                       | lamp              | eye                     | sum    |
        | all three in full, lit and seen head-on     | point(0, 0, -10)  | vector(0, 0, -1)        | 1.9    |
        | no glint to an eye 45° off                  | point(0, 0, -10)  | vector(0, √2/2, -√2/2)  | 1      |
        | less diffuse light from a lamp 45° off      | point(0, 10, -10) | vector(0, 0, -1)        | 0.7364 |
        | the whole glint to an eye in the reflection | point(0, 10, -10) | vector(0, -√2/2, -√2/2) | 1.6364 |
        | only ambient light with the lamp behind it  | point(0, 0, 10)   | vector(0, 0, -1)        | 0.1    |

    Scenario: The glint has the lamp's colour, not the surface's
      Given red ← material()
      And red.color ← color(1, 0, 0)
      And lamp ← point_light(point(0, 0, -10), color(1, 1, 0.5))
      When c ← lighting(red, lamp, point(0, 0, 0), vector(0, 0, -1), vector(0, 0, -1))
      Then c = color(1.9, 0.9, 0.45)
