"""Families and their sweeps."""
from fractions import Fraction

import numpy as np
import pytest
import sympy

import rootpath

pytestmark = pytest.mark.filterwarnings("error")
x, a, b = sympy.symbols("x a b")


@pytest.fixture(scope="module")
def cubic():
    return rootpath.Family("x^3 + a*x + b", parameters="a b", threads=1)


@pytest.mark.parametrize("equations, parameters", [
    ("x^2 = a - b", "b, a"),
    ("variable_group x; parameter b, a; function f; f = x^2 - a + b;", None),
    (x**2 - a + b, [b, a]),
    (rootpath.Terms([1, 1, -1], [[2, 0, 0], [0, 1, 0], [0, 0, 1]]), ["b", "a"]),
])
def test_every_form_makes_a_family(equations, parameters):
    family = rootpath.Family(equations, parameters=parameters)
    assert family.parameters == ("b", "a") and family.generic_roots == 2
    for values in [1, 10], {a: 10, "b": 1}:
        assert np.allclose(family.solve(values).roots, [[-3], [3]])


def test_a_sweep_agrees_with_the_companion_matrix(cubic):
    rows = np.random.default_rng(1).normal(size=(2, 200)).T
    sweep = cubic.sweep(rows)
    assert sweep.resolved.all() and (sweep.counts == 3).all() and sweep.is_certified.all()
    for result, (p, q) in zip(sweep, rows):
        assert abs(result.roots - np.roots([1, 0, p, q])).min(axis=0).max() < 1e-9
    assert (sweep.real().counts == np.where(4 * rows[:, 0]**3 + 27 * rows[:, 1]**2 < 0, 3, 1)).all()
    assert (cubic.sweep({"a": rows[:, 0], "b": rows[:, 1]}).roots == sweep.roots).all()
    assert repr(sweep).startswith("200 rows, 0 in doubt; 600 roots") and len(cubic.sweep([])) == 0


def test_exact_values_keep_a_double_root_whole(cubic):
    # (x - r)^2 (x + 2r)
    for r in Fraction(1, 3), 3**20:
        assert sorted(cubic.solve([-3 * r**2, 2 * r**3]).multiplicities) == [1, 2]
        assert cubic.sweep([[-3 * r**2, 2 * r**3], [0.5, 1]]).counts.tolist() == [2, 3]
    assert cubic.sweep({"a": ["-0.03", "1"], "b": "0.002"}).counts.tolist() == [2, 3]


def test_a_bad_row_stops_no_other(cubic):
    with pytest.warns(rootpath.DoubtWarning, match="1 of 3 rows; the first is row 1"):
        sweep = cubic.sweep([[1, 2], [np.nan, 1], [3, 4j]])
    assert sweep.resolved.tolist() == [True, False, True] and sweep.counts.tolist() == [3, 0, 3]
    assert "not finite" in sweep[1].doubts


def test_a_row_may_lose_its_roots():
    sweep = rootpath.Family(["a*x^2 + x = 1", "(x - 1)*y = a"], parameters="a").sweep([2, 0])
    assert sweep.resolved.all() and sweep.counts.tolist() == [2, 0]
    assert rootpath.Family("a*x^2 = b", parameters="a b").sweep([[0, 0], [0, 1], [1, 0]]).counts.tolist() == [0, 0, 1]


def test_angles_and_monodromy():
    family = rootpath.Family(sympy.sin(x) - a, parameters=[a])
    assert np.allclose(family.sweep([0.5, -0.5]).roots.ravel() / np.pi * 6, [1, 5, -5, -1])
    result = rootpath.solve("x^5 + 1.234*x*y = 3.21; y^3 + 0.777*x = 1.01;", root_count=15)
    assert len(result) == 15 and result.is_certified.all() and "monodromy" in result.summary


def test_bad_input(cubic):
    for call in (lambda: cubic.solve([1]), lambda: cubic.solve({"a": 1, "c": 2}), lambda: cubic.solve([1, "one"]),
                 lambda: cubic.sweep(np.ones((4, 3))), lambda: rootpath.Family("x^2 = 2"),
                 lambda: rootpath.Family("variable_group x; parameter a; function f; f = x - a;", parameters="c")):
        with pytest.raises(rootpath.InputError):
            call()


def test_a_family_outlasts_an_interruption():
    def stop(line):
        if "rows" in line:
            raise KeyboardInterrupt

    family = rootpath.Family("x^9 + a*x = 1", parameters="a", progress=stop, threads=1)
    with pytest.raises(KeyboardInterrupt):
        family.sweep(np.linspace(0, 1, 10**6))
    assert len(family.solve(2)) == 9
