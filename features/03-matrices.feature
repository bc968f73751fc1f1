@ch03
Feature: Matrix arithmetic
  Every move, turn and stretch in the ray tracer will be a 4×4 matrix. Multiplying applies one, and the inverse
  undoes it. The inverse takes the most work, so it is built in small steps: submatrix, minor, cofactor,
  determinant. M[row,column] counts from 0.

  Rule: A matrix is a square grid of numbers

    Scenario Outline: Row <row>, column <column> of a 4×4 grid holds <value>
      Given the following 4x4 matrix M:
        | 1    | 2    | 3    | 4    |
        | 5.5  | 6.5  | 7.5  | 8.5  |
        | 9    | 10   | 11   | 12   |
        | 13.5 | 14.5 | 15.5 | 16.5 |
      Then M[<row>,<column>] = <value>

      Examples:
        | row | column | value |
        | 0   | 0      | 1     |
        | 0   | 3      | 4     |
        | 1   | 0      | 5.5   |
        | 1   | 2      | 7.5   |
        | 2   | 2      | 11    |
        | 3   | 0      | 13.5  |
        | 3   | 2      | 15.5  |

    Scenario: Smaller grids work too, since the inverse will need them
      Given the following 2x2 matrix Two:
        | -3 | 5  |
        | 1  | -2 |
      And the following 3x3 matrix Three:
        | -3 | 5  | 0  |
        | 1  | -2 | -7 |
        | 0  | 1  | 1  |
      Then Two[0,0] = -3
      And Two[0,1] = 5
      And Two[1,0] = 1
      And Two[1,1] = -2
      And Three[0,0] = -3
      And Three[1,1] = -2
      And Three[2,2] = 1

  Rule: Each entry of a product is a row times a column

    Background:
      Given the following matrix A:
        | 1 | 2 | 3 | 4 |
        | 5 | 6 | 7 | 8 |
        | 9 | 8 | 7 | 6 |
        | 5 | 4 | 3 | 2 |

    Scenario: Matrices are equal only when all their entries are
      Given the following matrix Same:
        | 1 | 2 | 3 | 4 |
        | 5 | 6 | 7 | 8 |
        | 9 | 8 | 7 | 6 |
        | 5 | 4 | 3 | 2 |
      And the following matrix Other:
        | 2 | 3 | 4 | 5 |
        | 6 | 7 | 8 | 9 |
        | 8 | 7 | 6 | 5 |
        | 4 | 3 | 2 | 1 |
      Then A = Same
      And A != Other

    Scenario: A product takes rows from the left and columns from the right
      Given the following matrix B:
        | -2 | 1 | 2 | 3  |
        | 3  | 2 | 1 | -1 |
        | 4  | 3 | 6 | 5  |
        | 1  | 2 | 7 | 8  |
      Then A * B is the following 4x4 matrix:
        | 20 | 22 | 50  | 48  |
        | 44 | 54 | 114 | 108 |
        | 40 | 58 | 110 | 102 |
        | 16 | 26 | 46  | 42  |
      And B * A != A * B

    Scenario: A tuple multiplies as a single column
      Given the following matrix M:
        | 1 | 2 | 3 | 4 |
        | 2 | 4 | 4 | 2 |
        | 8 | 6 | 4 | 1 |
        | 0 | 0 | 0 | 1 |
      Then M * tuple(1, 2, 3, 1) = tuple(18, 24, 33, 1)

    Scenario: The identity is to matrices what 1 is to numbers
      Then A * identity_matrix = A
      And identity_matrix * A = A
      And identity_matrix * tuple(1, 2, 3, 4) = tuple(1, 2, 3, 4)

  Rule: The transpose mirrors a matrix in its diagonal

    Scenario: Rows become columns, which leaves the identity as it is
      Given the following matrix A:
        | 0 | 9 | 3 | 0 |
        | 9 | 8 | 0 | 8 |
        | 1 | 8 | 5 | 3 |
        | 0 | 0 | 5 | 8 |
      Then transpose(A) is the following matrix:
        | 0 | 9 | 1 | 0 |
        | 9 | 8 | 8 | 0 |
        | 3 | 0 | 5 | 5 |
        | 0 | 8 | 3 | 8 |
      And transpose(identity_matrix) = identity_matrix

  Rule: A large determinant is made of smaller ones

    Scenario: The smallest case is ad − bc
      Given the following 2x2 matrix A:
        | 1  | 5 |
        | -3 | 2 |
      Then determinant(A) = 17

    Scenario: Striking out a row and a column leaves a matrix one size down
      Given the following 3x3 matrix Three:
        | 1  | 5 | 0  |
        | -3 | 2 | 7  |
        | 0  | 6 | -3 |
      And the following 4x4 matrix Four:
        | -6 | 1 | 1  | 6 |
        | -8 | 5 | 8  | 6 |
        | -1 | 0 | 8  | 2 |
        | -7 | 1 | -1 | 1 |
      Then submatrix(Three, 0, 2) is the following 2x2 matrix:
        | -3 | 2 |
        | 0  | 6 |
      And submatrix(Four, 2, 1) is the following 3x3 matrix:
        | -6 | 1  | 6 |
        | -8 | 8  | 6 |
        | -7 | -1 | 1 |

    Scenario Outline: The cofactor at row <row> is the minor <sign>
      Given the following 3x3 matrix A:
        | 3 | 5  | 0  |
        | 2 | -1 | -7 |
        | 6 | -1 | 5  |
      Then determinant(submatrix(A, <row>, 0)) = <minor>
      And minor(A, <row>, 0) = <minor>
      And cofactor(A, <row>, 0) = <cofactor>

      Examples:
        | row | minor | cofactor | sign                                 |
        | 0   | -12   | -12      | as it is, since row + column is even |
        | 1   | 25    | -25      | negated, since row + column is odd   |

    Scenario: Three entries times their cofactors sum to a 3×3 determinant
      Given the following 3x3 matrix A:
        | 1  | 2 | 6  |
        | -5 | 8 | -4 |
        | 2  | 6 | 4  |
      Then cofactor(A, 0, 0) = 56
      And cofactor(A, 0, 1) = 12
      And cofactor(A, 0, 2) = -46
      And determinant(A) = -196

    Scenario: The same sum works one size up
      Given the following 4x4 matrix A:
        | -2 | -8 | 3  | 5  |
        | -3 | 1  | 7  | 3  |
        | 1  | 2  | -9 | 6  |
        | -6 | 7  | 7  | -9 |
      Then cofactor(A, 0, 0) = 690
      And cofactor(A, 0, 1) = 447
      And cofactor(A, 0, 2) = 210
      And cofactor(A, 0, 3) = 51
      And determinant(A) = -4071

  Rule: The inverse is the transposed cofactors over the determinant

    Scenario: Only a determinant of 0 rules out an inverse
      Given the following 4x4 matrix Full:
        | 6 | 4  | 4 | 4  |
        | 5 | 5  | 7 | 6  |
        | 4 | -9 | 3 | -7 |
        | 9 | 1  | 7 | -6 |
      And the following 4x4 matrix Flat:
        | -4 | 2  | -2 | -3 |
        | 9  | 6  | 2  | 6  |
        | 0  | -5 | 1  | -5 |
        | 0  | 0  | 0  | 0  |
      Then determinant(Full) = -2120
      And Full is invertible
      But determinant(Flat) = 0
      And Flat is not invertible

    Scenario: The cofactor of one entry lands across the diagonal
      Given the following 4x4 matrix A:
        | -5 | 2  | 6  | -8 |
        | 1  | -5 | 1  | 8  |
        | 7  | 7  | -6 | -7 |
        | 1  | -3 | 7  | 4  |
      Then determinant(A) = 532
      And cofactor(A, 2, 3) = -160
      And cofactor(A, 3, 2) = 105
      When B ← inverse(A)
      Then B[3,2] = -160/532
      And B[2,3] = 105/532
      And B is the following 4x4 matrix:
        | 0.21805  | 0.45113  | 0.24060  | -0.04511 |
        | -0.80827 | -1.45677 | -0.44361 | 0.52068  |
        | -0.07895 | -0.22368 | -0.05263 | 0.19737  |
        | -0.52256 | -0.81391 | -0.30075 | 0.30639  |

    Scenario: A matrix times its inverse is the identity
      Given the following 4x4 matrix A:
        | 8  | -5 | 9  | 2  |
        | 7  | 5  | 6  | 1  |
        | -6 | 0  | 9  | 6  |
        | -3 | 0  | -9 | -4 |
      Then inverse(A) is the following 4x4 matrix:
        | -0.15385 | -0.15385 | -0.28205 | -0.53846 |
        | -0.07692 | 0.12308  | 0.02564  | 0.03077  |
        | 0.35897  | 0.35897  | 0.43590  | 0.92308  |
        | -0.69231 | -0.69231 | -0.76923 | -1.92308 |
      And A * inverse(A) = identity_matrix

    Scenario: Inverting twice comes back to the start
      Given the following 4x4 matrix A:
        | 9  | 3  | 0  | 9  |
        | -5 | -2 | -6 | -3 |
        | -4 | 9  | 6  | 4  |
        | -7 | 6  | 6  | 2  |
      Then inverse(A) is the following 4x4 matrix:
        | -0.04074 | -0.07778 | 0.14444  | -0.22222 |
        | -0.07778 | 0.03333  | 0.36667  | -0.33333 |
        | -0.02901 | -0.14630 | -0.10926 | 0.12963  |
        | 0.17778  | 0.06667  | -0.26667 | 0.33333  |
      And inverse(inverse(A)) = A

    Scenario: The inverse takes a factor back out of a product
      Given the following 4x4 matrix A:
        | 3  | -9 | 7  | 3  |
        | 3  | -8 | 2  | -9 |
        | -4 | 4  | 4  | 1  |
        | -6 | 5  | -1 | 1  |
      And the following 4x4 matrix B:
        | 8 | 2  | 2 | 2 |
        | 3 | -1 | 7 | 0 |
        | 7 | 0  | 5 | 4 |
        | 6 | -2 | 0 | 5 |
      Then A * B * inverse(B) = A
