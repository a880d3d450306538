from dataclasses import FrozenInstanceError, replace

import pytest

from despre_kg.common.constructors import quick_constructor
from despre_kg.parse import Word


def test_a_quickly_made_result_is_an_ordinary_frozen_one():
    values = 1, "ollas", "olla", "NOUN", "_", 0, "root", 0, 5
    word = quick_constructor(Word)(*values)
    assert type(word) is Word and {word} == {Word(*values)}
    assert replace(word, head=2).head == 2
    with pytest.raises(FrozenInstanceError):
        word.head = 2
