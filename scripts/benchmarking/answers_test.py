"""A wrong answer must not earn a time."""

import math
import unittest

from benchmarking import families
from benchmarking.answers import Answer, Point, fault_in
from benchmarking.cases import Case
from benchmarking.expansion import expand

PAIR = "variable_group x, y; function f, g; f = x^2 + 4; g = y - I*x/2;"


def fault(deck: str, count: int, points: list[Point]) -> str:
    return fault_in(Answer(points, points), Case("case", deck.encode(), count), expand(deck.encode()))


class Answers(unittest.TestCase):
    def test_right_roots_pass(self) -> None:
        self.assertEqual(fault(PAIR, 2, [[2j, -1], [-2j, 1]]), "")

    def test_missing_root(self) -> None:
        self.assertEqual(fault(PAIR, 2, [[2j, -1]]), "1 of 2 roots")

    def test_repeated_root(self) -> None:
        self.assertEqual(fault(PAIR, 2, [[2j, -1], [2j, -1]]), "a simple root twice")

    def test_false_root(self) -> None:
        for y in (1.0001, math.nan):
            self.assertEqual(fault(PAIR, 2, [[2j, -1], [-2j, y]]), "a false root")

    def test_cancellation_does_not_hide_a_false_root(self) -> None:
        degree = 60
        deck = families.chebyshev(degree).deck()
        roots: list[Point] = [[math.cos((2 * k + 1) * math.pi / (2 * degree))] for k in range(degree)]
        self.assertEqual(fault(deck, degree, roots), "")
        self.assertEqual(fault(deck, degree, [[0.999], *roots[1:]]), "a false root")
