@bonus @area-lights
Feature: Lights with a size
  A real lamp has a size, so a spot can see part of it, and shadows have soft edges. An area light is a rectangle
  cut into cells, each tested like a point light. "In shadow or not" becomes the share of cells in view.
  Testing the centres of the cells leaves bands; testing a random point in each (jitter) turns them into grain.

  Rule: Shadow becomes a share of the light

    Background:
      Given w ← default_world()

    Scenario Outline: Seen from a given light position, the spheres are <where>
      Then is_shadowed(w, point(-10, -10, -10), <point>) is <shadowed>

      Examples:
        | where               | point                | shadowed |
        | off to one side     | point(-10, -10, 10)  | false    |
        | in the way          | point(10, 10, 10)    | true     |
        | beyond the light    | point(-20, -20, -20) | false    |
        | at the point's back | point(-5, -5, -5)    | false    |

    Scenario Outline: A point light is all or nothing: <share> <where>
      Then intensity_at(w.light, point(<point>), w) = <share>

      Examples:
        | where        | point         | share |
        | on top       | 0, 1.0001, 0  | 1.0   |
        | on the left  | -1.0001, 0, 0 | 1.0   |
        | in front     | 0, 0, -1.0001 | 1.0   |
        | behind       | 0, 0, 1.0001  | 0.0   |
        | on the right | 1.0001, 0, 0  | 0.0   |
        | underneath   | 0, -1.0001, 0 | 0.0   |
        | within       | 0, 0, 0       | 0.0   |

    Scenario Outline: A share of <share> scales all but the ambient light
      Given matte ← material()
      And matte.specular ← 0
      And lamp ← point_light(point(0, 0, -10), color(1, 1, 1))
      When c ← lighting(matte, sphere(), lamp, point(0, 0, -1), vector(0, 0, -1), vector(0, 0, -1), <share>)
      Then c = color(<grey>, <grey>, <grey>)

      Examples:
        | share | grey |
        | 1.0   | 1    |
        | 0.5   | 0.55 |
        | 0.0   | 0.1  |

  Rule: An area light is a grid of cells

    Background:
      Given panel ← area_light(point(0, 0, 0), vector(2, 0, 0), 4, vector(0, 0, 1), 2, color(1, 1, 1))

    Scenario: It is given whole edges, and keeps the edges of one cell
      Then panel.corner = point(0, 0, 0)
      And panel.uvec = vector(0.5, 0, 0)
      And panel.vvec = vector(0, 0, 0.5)
      And panel.usteps = 4
      And panel.vsteps = 2
      And panel.samples = 8
      And panel.position = point(1, 0, 0.5)

    Scenario: A sequence stands in for random numbers, and starts over at its end
      Given dice ← sequence(0.1, 0.5, 1.0)
      Then next(dice) = 0.1
      And next(dice) = 0.5
      And next(dice) = 1.0
      And next(dice) = 0.1

    Scenario Outline: Cell (<u>, <v>) is sampled at its centre, or where the jitter says, u first
      Then point_on_light(panel, <u>, <v>) = <centre>
      When panel.jitter_by ← sequence(0.3, 0.7)
      Then point_on_light(panel, <u>, <v>) = <jittered>

      Examples:
        | u | v | centre               | jittered             |
        | 0 | 0 | point(0.25, 0, 0.25) | point(0.15, 0, 0.35) |
        | 1 | 0 | point(0.75, 0, 0.25) | point(0.65, 0, 0.35) |
        | 0 | 1 | point(0.25, 0, 0.75) | point(0.15, 0, 0.85) |
        | 2 | 0 | point(1.25, 0, 0.25) | point(1.15, 0, 0.35) |
        | 3 | 1 | point(1.75, 0, 0.75) | point(1.65, 0, 0.85) |

  Rule: Shadow and shading are averaged over the cells

    Background:
      Given w ← default_world()
      And panel ← area_light(point(-0.5, -0.5, -5), vector(1, 0, 0), 2, vector(0, 1, 0), 2, color(1, 1, 1))

    Scenario Outline: <point> sees <centres> of the cells' centres and <jittered> of the jittered points
      Then intensity_at(panel, <point>, w) = <centres>
      When panel.jitter_by ← sequence(0.7, 0.3, 0.9, 0.1, 0.5)
      Then intensity_at(panel, <point>, w) = <jittered>

      Examples:
        | point                | centres | jittered |
        | point(0, 0, 2)       | 0.0     | 0.0      |
        | point(1, -1, 2)      | 0.25    | 0.5      |
        | point(1.5, 0, 2)     | 0.5     | 0.75     |
        | point(1.25, 1.25, 3) | 0.75    | 0.75     |
        | point(0, 0, -2)      | 1.0     | 1.0      |

    Scenario Outline: Each cell lights (<spot>) from its own direction
      Given matte ← material()
      And matte.specular ← 0
      And eyev ← normalize(point(0, 0, -5) - point(<spot>))
      When c ← lighting(matte, sphere(), panel, point(<spot>), eyev, vector(<spot>), 1.0)
      Then c = color(<grey>, <grey>, <grey>)

      Examples:
        | spot               | grey   |
        | 0, 0, -1           | 0.9965 |
        | 0, 0.7071, -0.7071 | 0.6232 |
