"""Reads Markdown by way of the HTML that it stands for."""

from markdown_it import MarkdownIt
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.front_matter import front_matter_plugin
from mdit_py_plugins.tasklists import tasklists_plugin

from despre_kg.readers.hypertext import html_paragraphs
from despre_kg.readers.opened import OpenFile, Records


def read(file: OpenFile) -> Records:
    """Yield a record for each paragraph, heading, list item or cell, and none for code."""
    parser = MarkdownIt("commonmark", {"breaks": file.options.lines, "maxNesting": 100})
    parser.enable(["table", "strikethrough"])
    parser.use(front_matter_plugin).use(footnote_plugin).use(tasklists_plugin)
    with file.read_as("Markdown"):
        page = parser.render(file.text())
    yield from html_paragraphs([page], file)
