@ch01
Feature: Points and vectors
  A point is a place and a vector is a step from one place to another. Both are four numbers: x, y, z and a w
  that is 1 for a point and 0 for a vector. Do arithmetic on all four and w keeps the books for you: a point
  minus a point has w = 0, so it is a vector.

  Floating-point numbers are rarely exact. Here and in every later chapter, "=" means "to within 0.0001".

  Rule: The fourth number tells points from vectors

    Scenario Outline: A tuple whose w is <w> is a <kind>
      Given a ← tuple(4.3, -4.2, 3.1, <w>)
      Then a.x = 4.3
      And a.y = -4.2
      And a.z = 3.1
      And a.w = <w>
      And a is a <kind>
      And a is not a <other>

      Examples:
        | w | kind   | other  |
        | 1 | point  | vector |
        | 0 | vector | point  |

    Scenario Outline: <kind>() fills in w for you
      Then <kind>(4, -4, 3) = tuple(4, -4, 3, <w>)

      Examples:
        | kind   | w |
        | point  | 1 |
        | vector | 0 |

  Rule: Arithmetic works on each of the four numbers by itself

    Scenario: A point plus a vector is the point where the step ends
      Given start ← tuple(3, -2, 5, 1)
      And step ← tuple(-2, 3, 1, 0)
      Then start + step = tuple(1, 1, 6, 1)

    Scenario Outline: A <first> minus a <second> is a <result>
      Then <first>(3, 2, 1) - <second>(5, 6, 7) = <result>(-2, -4, -6)

      Examples:
        | first  | second | result |
        | point  | point  | vector |
        | point  | vector | point  |
        | vector | vector | vector |

    Scenario: Taking a vector from zero turns it around
      Then vector(0, 0, 0) - vector(1, -2, 3) = vector(-1, 2, -3)

    Scenario: A minus sign flips all four numbers, w included
      Given a ← tuple(1, -2, 3, -4)
      Then -a = tuple(-1, 2, -3, 4)

    Scenario Outline: A number stretches or shrinks a tuple: <expression>
      Given a ← tuple(1, -2, 3, -4)
      Then <expression> = <result>

      Examples:
        | expression | result                    |
        | a * 3.5    | tuple(3.5, -7, 10.5, -14) |
        | a * 0.5    | tuple(0.5, -1, 1.5, -2)   |
        | a / 2      | tuple(0.5, -1, 1.5, -2)   |

  Rule: A vector has a length and a direction

    Scenario Outline: By Pythagoras, <vector> is <length> long
      Then magnitude(<vector>) = <length>

      Examples:
        | vector             | length |
        | vector(1, 0, 0)    | 1      |
        | vector(0, 1, 0)    | 1      |
        | vector(0, 0, 1)    | 1      |
        | vector(1, 2, 3)    | √14    |
        | vector(-1, -2, -3) | √14    |

    Scenario Outline: Normalizing keeps the direction of <vector> and makes its length 1
      When unit ← normalize(<vector>)
      Then unit = <unit>
      And magnitude(unit) = 1

      Examples:
        | vector          | unit                              |
        | vector(4, 0, 0) | vector(1, 0, 0)                   |
        | vector(1, 2, 3) | vector(0.26726, 0.53452, 0.80178) |

  Rule: Two products compare directions

    Background:
      Given a ← vector(1, 2, 3)
      And b ← vector(2, 3, 4)

    Scenario: The dot product is a number, and is 0 for vectors at right angles
      Then dot(a, b) = 20
      And dot(a, vector(3, 0, -1)) = 0

    Scenario: The cross product is at right angles to both, and its order matters
      Then cross(a, b) = vector(-1, 2, -1)
      And cross(b, a) = vector(1, -2, 1)
      And dot(cross(a, b), a) = 0
