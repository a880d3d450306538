"""Builds HTML and SVG in which users' text stays text."""

import html
import re

# XML cannot hold these even as references.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escape(text: str) -> str:
    """Return text that is safe between tags and inside a quoted attribute."""
    return html.escape(_FORBIDDEN.sub("\ufffd", text))


def tag(name: str, *children: str, **attributes: str | float) -> str:
    """Return an element. Children are markup; `font_size` is written `font-size`."""
    written = "".join(
        f" {key.rstrip('_').replace('_', '-')}="
        f'"{escape(value) if isinstance(value, str) else f"{round(value, 1):g}"}"'
        for key, value in attributes.items()
    )
    return f"<{name}{written}>{''.join(children)}</{name}>"
