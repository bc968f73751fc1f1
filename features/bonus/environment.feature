@bonus @environment @raylight
Feature: Skies and glowing things
  A ray that hits nothing need not come back black. The world's environment is a colour or a pattern that lies
  infinitely far off, so only a ray's direction matters: a skybox with no box. A surface can also give off light of
  its own, which shows even where no lamp reaches.

  Background:
    Given w ← world()
    And blue ← color(0.2, 0.4, 0.8)
    And brown ← color(0.4, 0.2, 0)

  Scenario: A ray that hits nothing sees the environment
    Given w.environment ← blue
    Then color_at(w, ray(point(0, 0, 0), vector(0, 0, 1))) = blue

  Scenario Outline: A skybox looks the same from <origin>
    Given sky ← uv_checkers(1, 1, blue, blue)
    And ground ← uv_checkers(1, 1, brown, brown)
    And w.environment ← cube_map(sky, sky, sky, sky, sky, ground)
    Then color_at(w, ray(<origin>, vector(0, -0.6, 0.8))) = blue
    And color_at(w, ray(<origin>, vector(0, -0.8, 0.6))) = brown

    Examples:
      | origin               |
      | point(0, 0, 0)       |
      | point(500, -900, 30) |

  Scenario: A mirror shows the environment, if a bounce remains
    Given w.environment ← blue
    And pond ← plane() with:
      | material.reflective | 0.5 |
    And pond is added to w
    And down ← ray(point(0, 1, 0), vector(0, -1, 0))
    Then color_at(w, down, 1) = blue * 0.5
    But color_at(w, down, 0) = color(0, 0, 0)

  Scenario: A glow needs no lamp, and a lamp's light comes on top of it
    Given ember ← sphere() with:
      | material.emission | (0.4, 0.2, 0) |
    And ember is added to w
    And r ← ray(point(0, 0, -5), vector(0, 0, 1))
    Then color_at(w, r) = brown
    When w.light ← point_light(point(0, 0, -10), color(1, 1, 1))
    Then color_at(w, r) = brown + color(1.9, 1.9, 1.9)
