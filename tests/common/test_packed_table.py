"""A packed table answers as the dictionary that it was made from."""

from despre_kg.common.packed_table import PackedTable, packed


def test_a_packed_table_has_the_same_entries():
    table = {"año": "a\tb\nc", "a": "", "olla a presión": "1 2"} | {f"n{n}": "x" for n in range(50)}
    assert PackedTable(*packed(table)) == table
    assert len(PackedTable(*packed(table))) == len(table)


def test_part_of_a_key_is_no_key():
    table = PackedTable(*packed({"olla": "1", "cazo": "2"}))
    assert not any(key in table for key in ("oll", "lla", "", "\ud800", "olla\v0 1 \rcazo"))
    assert "olla" not in PackedTable(*packed({}))
