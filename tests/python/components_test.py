"""Components, their samples and membership."""
import numpy as np
import pytest
import sympy

import rootpath

pytestmark = pytest.mark.filterwarnings("error")
x, y = sympy.symbols("x y")


def test_a_double_line_a_circle_and_a_point():
    common = (x - 2)**2 * (x**2 + y**2 - 1)
    found = rootpath.components([common * (x + 1), common * (y - 3)])
    assert found.resolved
    assert [(c.dimension, c.degree, c.multiplicity) for c in found] == [(1, 1, 2), (1, 2, 1), (0, 1, 1)]
    assert np.allclose(found[2].witness_points, [[-1, 3]])
    points = found.sample(1, 5)
    assert len(set(points[:, 0])) == 5 and np.allclose((points**2).sum(axis=1), 1)
    assert found.locate([[2, 7], ["0.6", "0.8"], [2, 3**0.5 * 1j], [-1, 3], [0, 0]]) == [[0], [1], [0, 1], [2], []]
    assert repr(found).startswith("The solutions are 2 curves and 1 isolated point.")


@pytest.mark.parametrize("equation", ["x*y", x * y, rootpath.Terms([1], [[1, 1, 0]])])
def test_there_may_be_fewer_equations_than_variables(equation):
    assert [(c.dimension, c.degree) for c in rootpath.components(equation, "x y z")] == [(2, 1), (2, 1)]


def test_bad_questions():
    found = rootpath.components("x*y = 1")
    with pytest.raises(IndexError):
        found.sample(1)
    for points, tolerance in ([[1]], 1e-10), ([[1, 1]], 0.5):
        with pytest.raises(rootpath.InputError):
            found.locate(points, tolerance)
    assert found.locate([[2, 0.5]]) == [[0]]
