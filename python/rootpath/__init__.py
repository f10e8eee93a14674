"""Every solution of a system of polynomial equations.

    >>> import rootpath
    >>> rootpath.solve(["x^2 + y^2 = 25", "x - y = 1"]).real().roots.round(10).tolist()
    [[-3.0, -4.0], [4.0, 3.0]]
"""
from rootpath._components import Component, Components, components
from rootpath._core import __version__
from rootpath._equations import Terms
from rootpath._errors import DoubtWarning, InputError, InputWarning
from rootpath._family import Family, Sweep
from rootpath._results import Certificate, Result
from rootpath._solving import certify, solve

__all__ = ["Certificate", "Component", "Components", "DoubtWarning", "Family", "InputError", "InputWarning",
           "Result", "Sweep", "Terms", "__version__", "certify", "components", "solve"]
