"""Plots and reports, which show themselves in a notebook."""

import sys
from collections.abc import Iterator
from html import escape
from pathlib import Path

from riskset._values import Location
from riskset._views import View


def shown(text: str, html: str) -> str:
    """What to print. Zeppelin ignores _repr_html_, and wants its own mark at the start of a line."""
    in_zeppelin = hasattr(sys.modules.get("__main__"), "__zeppelin__")
    return f"\n%html {' '.join(html.splitlines())}\n%text " if in_zeppelin else text


class Page:
    """A plot as SVG, or a report as HTML."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text

    def save(self, path: Location) -> None:
        """Writes it to a file on this machine."""
        Path(path).write_text(self.text, encoding="utf-8")

    def _repr_html_(self) -> str:
        if not self.text.startswith("<!DOCTYPE"):
            return self.text
        # A whole page would restyle the notebook.
        return f'<iframe sandbox srcdoc="{escape(self.text)}" style="width:100%;height:40em;border:0"></iframe>'

    def __repr__(self) -> str:
        return shown(f"<{self.name}: show it in a notebook, or call save(path)>", self._repr_html_())


class Plots:
    """A result's plots by name. Each is drawn when it is first asked for."""

    def __init__(self, result: View) -> None:
        self._result = result

    def __getitem__(self, name: str) -> Page:
        return self._pages(plot=name)[0]

    def __iter__(self) -> Iterator[str]:
        return (page.name for page in self._pages(table="plots"))

    def _pages(self, **which: str) -> list[Page]:
        return [Page(row["name"], row["svg"]) for row in self._result.further(**which).rows()]

    def _repr_html_(self) -> str:
        return "".join(f"<div>{page.text}</div>" for page in self._pages(table="plots"))

    def __repr__(self) -> str:
        return shown(f"<plots: {', '.join(self) or 'none'}>", self._repr_html_())
