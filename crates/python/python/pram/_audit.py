"""Many runs of an algorithm, which test whether it has earned the simulator's verdict."""

import copy
import reprlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from . import _native
from ._machine import Machine, taken_out
from ._native import Draws

T = TypeVar("T")


@dataclass(frozen=True, repr=False)
class AuditReport:
    """What an audit found. It prints as a few lines for a person."""

    text: str
    weakest_model: str
    #: How the work and the depth grow, such as "O(n log n)", if there were enough sizes to tell.
    work: str | None
    depth: str | None
    #: The name of each mistake, with a sentence on its line, what was seen and the mend.
    findings: list[tuple[str, str]]
    #: Each size, with the mean work and depth of its runs.
    measures: list[tuple[int, float, float]]

    @property
    def passes(self) -> bool:
        """Whether no mistake was found. The model and the growth are for you to judge."""
        return not self.findings

    @property
    def mistakes(self) -> list[str]:
        """The names of the mistakes, each once."""
        return list(dict.fromkeys(name for name, _ in self.findings))

    def __repr__(self) -> str:
        return self.text.rstrip()


def audit(
    algorithm: Callable[[Machine, T], Any],
    reference: Callable[[T], Any] | None,
    make: Callable[[int, Draws], T],
    *,
    check: Callable[[T, Any], bool] | None = None,
    sizes: Iterable[int] | None = None,
    seed: int = 0,
    lockstep: bool = False,
) -> AuditReport:
    """Checks an algorithm's answers, finds its weakest model, fits its growth, and looks for mistakes.

    `make(n, draws)` makes an input of size n, and takes all its chance from `draws`. `reference(input)` is the right
    answer. Where many answers are right, give None for it and a `check(input, answer)` instead. The default `sizes`
    run from 1 to 4,096.
    """
    if (reference is None) == (check is None):
        raise TypeError("give either a reference or a check")
    listed = None if sizes is None else list(sizes)
    if listed == []:
        raise ValueError("sizes: it is empty; give at least one")

    def fault(input: T, answer: Any) -> str | None:
        if reference is None:
            return None if check and check(input, answer) else "the check refuses it"
        expected = reference(input)
        return None if _plain(answer) == _plain(expected) else f"the reference gives {reprlib.repr(expected)}"

    def program(input: T) -> Any:
        # The reference must see the input as it was made.
        return taken_out(algorithm(Machine(), copy.deepcopy(input)))

    return AuditReport(*_native.audit(program, fault, make, listed, seed, lockstep))


def _plain(answer: Any) -> Any:
    """NumPy's arrays do not compare to one truth value."""
    if type(answer) in (list, tuple):
        return type(answer)(map(_plain, answer))
    return answer.tolist() if hasattr(answer, "tolist") else answer
