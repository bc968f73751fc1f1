@ch08
Feature: What the light cannot reach
  A spot is in shadow when a ray from it to the light hits something on the way, and then it gets ambient light
  only. Rounding leaves about half of all hits a hair under their own surface, where they would shade themselves
  in speckles, so the shadow ray starts a little above: at the over point.

  Rule: Shadow takes away the diffuse and specular light

    Scenario Outline: A wall facing the lamp, with in_shadow <in_shadow>
      Given lamp ← point_light(point(0, 0, -10), color(1, 1, 1))
      When c ← lighting(material(), lamp, point(0, 0, 0), vector(0, 0, -1), vector(0, 0, -1), <in_shadow>)
      Then c = <color>

      Examples:
        | in_shadow | color                |
        | true      | color(0.1, 0.1, 0.1) |
        | false     | color(1.9, 1.9, 1.9) |

  Rule: Only what lies between a point and the light casts a shadow on it

    Scenario Outline: The spheres are <where>
      Then is_shadowed(default_world(), <point>) is <shadowed>

      Examples:
        | where               | point               | shadowed |
        | off to one side     | point(0, 10, 0)     | false    |
        | in the way          | point(10, -10, 10)  | true     |
        | beyond the light    | point(-20, 20, -20) | false    |
        | at the point's back | point(-2, 2, -2)    | false    |

  Rule: Shading asks whether the hit is in shadow

    Background:
      Given w ← world()
      And w.light ← point_light(point(0, 0, -10), color(1, 1, 1))
      And near ← sphere()
      And far ← sphere() with:
        | transform | translation(0, 0, 10) |
      And between ← ray(point(0, 0, 5), vector(0, 0, 1))

    Scenario: One sphere eclipses another
      Given near is added to w
      And far is added to w
      Then shade_hit(w, prepare_computations(intersection(4, far), between)) = color(0.1, 0.1, 0.1)

    @raylight
    Scenario: A shape can opt out of casting shadows, and is still seen
      Given near.shadow ← false
      And near is added to w
      And far is added to w
      Then color_at(w, between) = color(1.9, 1.9, 1.9)
      When i ← hit(intersect_world(w, ray(point(0, 0, -5), vector(0, 0, 1))))
      Then i.object = near

    @raylight
    Scenario: A shape that opts out does not hide the shadow of one behind it
      Given far.shadow ← false
      And far is added to w
      Then is_shadowed(w, point(0, 0, 20)) is false
      When near is added to w
      Then is_shadowed(w, point(0, 0, 20)) is true

    @raylight
    Scenario: Each lamp has shadows of its own
      Given near is added to w
      And far is added to w
      And red_lamp ← point_light(point(0, 0, 5), color(1, 0, 0))
      When red_lamp is added to w
      Then color_at(w, between) = color(0.1 + 1.9, 0.1, 0.1)

  Rule: A surface does not shade itself

    Scenario: The over point lies just off the surface, on the eye's side
      Given ball ← sphere() with:
        | transform | translation(0, 0, 1) |
      When comps ← prepare_computations(intersection(5, ball), ray(point(0, 0, -5), vector(0, 0, 1)))
      Then comps.over_point.z < -EPSILON/2
      And comps.over_point.z < comps.point.z

    Scenario: A hit that rounding has put just under the surface is still lit
      Given w ← default_world()
      And outer ← the first object in w
      When comps ← prepare_computations(intersection(4 + 1e-12, outer), ray(point(0, 0, -5), vector(0, 0, 1)))
      Then shade_hit(w, comps) = color(0.38066, 0.47583, 0.2855)
