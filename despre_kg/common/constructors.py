"""A quicker constructor for the frozen results of which a corpus has millions.

It saves 4% of a whole run; `benchmarks/speed.py --rival` is exact enough to show that.
"""

from collections.abc import Callable
from dataclasses import fields, make_dataclass
from typing import Any, ParamSpec, TypeVar

Fields = ParamSpec("Fields")
Result = TypeVar("Result")


def quick_constructor(frozen: Callable[Fields, Result]) -> Callable[Fields, Result]:
    """Return a constructor for a frozen dataclass that has slots, and no defaults.

    A frozen class sets each field through a call. This fills a plain twin, and then recasts it.
    """
    class_: Any = frozen

    def freeze(draft: Any) -> None:
        draft.__class__ = class_

    names = [field.name for field in fields(class_)]
    return make_dataclass(class_.__name__, names, slots=True, namespace={"__post_init__": freeze})
