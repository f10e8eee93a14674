"""The forms of input, and what a result holds."""
import doctest
import pickle
import subprocess
import sys
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy

import rootpath

pytestmark = pytest.mark.filterwarnings("error")
x, y = sympy.symbols("x y")
CIRCLE_AND_LINE = [[-3, -4], [4, 3]]


@pytest.mark.parametrize("equations", [
    "x^2 + y^2 = 25; x - y = 1;",
    ["x^2 + y^2 = 25", "x - y - 1"],
    "variable_group x, y; function f, g; f = x^2 + y^2 - 25; g = x - y - 1;",
    [x**2 + y**2 - 25, sympy.Eq(x, y + 1)],
    sympy.Matrix([y**2 + x**2 - 25, x - y - 1]),
    [sympy.Poly(x**2 + y**2 - 25), sympy.Poly(x - y - 1)],
    [rootpath.Terms([1, 1, -25], [[2, 0], [0, 2], [0, 0]]), rootpath.Terms(np.array([1., -1, -1]), [[1, 0], [0, 1], [0, 0]])],
])
def test_every_form_gives_the_same_roots(equations):
    result = rootpath.solve(equations)
    assert result.resolved and result.grade == "proved" and result.is_certified.all()
    assert (abs(result.roots - CIRCLE_AND_LINE).max(axis=1) <= result.errors).all()
    assert result.errors.max() < 1e-10


@pytest.mark.parametrize("equations", [["x^2 = 4", "y = x + 5"], [x**2 - 4, y - x - 5]])
def test_variables_give_the_order(equations):
    result = rootpath.solve(equations, "y, x", digits=30).positive()
    assert result.variables == ("y", "x")
    assert result.roots.tolist() == [[7, 2]] and result.dicts() == [{"y": 7, "x": 2}]
    assert result["x"] == result[x] == 2
    assert abs(result.mpmath()[0][0] - 7) < 1e-29
    for variables in "x z", ["x", ""], ["x", "y y"], "x y x":
        with pytest.raises(rootpath.InputError):
            rootpath.solve(equations, variables)


@pytest.mark.parametrize("equation", [
    x**2 - sympy.Rational(2, 3) * x + sympy.Rational(1, 9),
    x**2 - 0.2 * x + 0.01,
    x**2 - 2 * sympy.sqrt(2) * x + 2,
    rootpath.Terms([1, Fraction(-2, 3), Fraction(1, 9)], [[2], [1], [0]]),
    rootpath.Terms([1, -2 * 3**40, 3**80], [[2], [1], [0]]),
])
def test_exact_coefficients_keep_a_double_root_whole(equation):
    result = rootpath.solve(equation)
    assert result.multiplicities.tolist() == [2] and result.is_singular.all()


def test_any_symbol_may_be_an_unknown():
    names = ["I", "Pi", "END", "sin", "α", "a b", "x_{1}", "equation_1", "symbol_0", "pow", "function"]
    symbols = [*map(sympy.Symbol, names), sympy.IndexedBase("v")[1, 2]]
    result = rootpath.solve([symbol - k - sympy.I for k, symbol in enumerate(symbols)])
    assert np.allclose([result[symbol][0] for symbol in symbols], np.arange(len(symbols)) + 1j)


def test_symbols_are_in_the_order_of_their_numbers():
    assert rootpath.solve(list(sympy.symbols("x10 x2 x1"))).variables == ("x1", "x2", "x10")


def test_all_digits_come_as_mpmath_numbers():
    ((root,),) = rootpath.solve("x^2 = 2", digits=400).positive().mpmath()
    with mpmath.workdps(420):
        assert abs(root - mpmath.sqrt(2)) < mpmath.mpf(10)**-399
    assert 0 < rootpath.solve("x^2 = 2", digits=400).errors[0] < 1e-300
    ((huge,),) = rootpath.solve("x = 1e400").mpmath()
    assert abs(huge / mpmath.mpf("1e400") - 1) < 1e-10


def test_filters():
    result = rootpath.solve("x*(x^4 - 16)*(x - 1e-30)")
    assert len(result) == 6 and len(result.real()) == 4
    assert result.real().roots.dtype == np.float64
    assert np.allclose(np.sort(result.positive()["x"]) / [1e-30, 2], 1)
    assert np.allclose(result.select(result["x"].imag > 1).roots, 2j)


def test_no_roots_and_curves():
    assert rootpath.solve("x*y = 1; x*y = 2;").real().roots.shape == (0, 2)
    result = rootpath.solve([(x - y) * (x - 1), (x - y) * (y - 2)])
    assert np.allclose(result.roots, [[1, 2]])
    assert len(result.nonisolated) and np.allclose(*result.nonisolated.T)
    assert "curves" in repr(result)


def test_readable_forms():
    result = rootpath.solve("(x^2 + 4)*(x - 1)^2")
    lines = repr(result).splitlines()
    assert lines[0].startswith("3 roots: 1 real, 2 certified")
    assert [line.split() for line in lines[1:]] == [["x"], ["1", "multiplicity", "2"], ["0-2j"], ["0+2j"]]
    assert "<th>a&lt;b</th>" in rootpath.solve(sympy.Symbol("a<b") - 1)._repr_html_()
    assert repr(rootpath.solve("x^20 = 1")).endswith("and 8 more")
    assert repr(pickle.loads(pickle.dumps(result))) == repr(result)


def test_errors_carry_line_and_cause():
    with pytest.raises(rootpath.InputError) as caught:
        rootpath.solve(["x^2 = 1", "y + * 2 = x"])
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.status, error.line, error.column) == (8, 2, 5)
    assert "'*'" in error.cause and "y + * 2 = x" in str(error)


@pytest.mark.parametrize("equations, options, status", [
    ("x + y = 1", {}, 7), ([], {}, 7), ("x = 1", {"digits": 0}, 1), ("x = 1", {"digit": 20}, 1),
    ("x = 1", {"no_certify": "no"}, 1), (sympy.gamma(x), {}, 8), (rootpath.Terms([1], [[-1]]), {}, 8),
    (rootpath.Terms([1, 2], [[1]]), {}, 4), (rootpath.Terms([np.nan], [[1]]), {}, 8),
])
def test_bad_input(equations, options, status):
    with pytest.raises(rootpath.InputError) as caught:
        rootpath.solve(equations, **options)
    assert caught.value.status == status


def test_doubts_and_slips_warn():
    with pytest.warns(rootpath.DoubtWarning, match="MaxNumberSteps") as caught:
        result = rootpath.solve("CONFIG MaxNumberSteps: 1; END; x^3 + y = 7; x*y^2 = 5 + x;")
    assert not result.resolved and "IN DOUBT" in repr(result) and caught[0].filename == __file__
    with pytest.warns(rootpath.InputWarning, match="FinalTol"):
        rootpath.solve("CONFIG FinalTool: 1e-12; END; x = 1;")


def test_certify():
    points = [[2**0.5, 3], [5, 5], [2**0.5, 3], ["-1.41421356237", Fraction(3)]]
    with pytest.warns(rootpath.DoubtWarning, match="2 of 4"):
        result = rootpath.certify(["y = 3", "x^2 = 2"], points, "x y")
    assert len(result) == 2 and len(result.refusals) == 2 and "not close" in result.refusals[1]
    assert np.allclose(result.roots[result.root_of[3]], [-2**0.5, 3])
    assert 3.09e-12 < result.distances[3] < 2e-11 and result.distances[1] is None
    long = rootpath.solve("x^2 = 2", digits=60).mpmath()
    assert max(rootpath.certify("x^2 = 2", long, digits=60).distances) < 1e-58
    with pytest.raises(rootpath.InputError, match="2 coordinates"):
        rootpath.certify("x^2 = 2", [[1, 2]])


def test_the_example_in_the_help():
    assert doctest.testmod(rootpath) == (0, 2)


def test_sympy_and_mpmath_are_optional():
    code = "import sys; sys.modules.update(sympy=None, mpmath=None); import rootpath; print(len(rootpath.solve('x^3 = 2')))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "3\n"
