"""A table as a skybend_table. It keeps the memory alive while the library reads it."""

from collections.abc import Collection, Iterator
from typing import Any

import numpy as np

from . import _astropy, _native
from ._cells import cells, is_costly
from ._native import SkybendError
from ._notices import Notice
from ._optional import has_unit, is_location, is_position
from ._tables import Table


class Columns:
    def __init__(self, table: Table) -> None:
        self.row_count = table.row_count
        self.notices: list[Notice] = []
        self.places: list[int] = []
        """For each column of the table, its first one here. A position becomes two, and a location three."""
        self._columns: list[tuple[str, Any]] = []
        for name, values in table.readable_columns():
            self.places.append(len(self._columns))
            self._columns.extend(self._parts(str(name), values))
        self.names = [name for name, _ in self._columns]
        self.costly = {place for place, (_, values) in enumerate(self._columns) if is_costly(values)}

    def native(self, row_count: int, withheld: Collection[int] = ()) -> _native.Table:
        """The first rows. The withheld columns go by name alone."""
        columns = [
            _unreadable(name, values, f"a fault in Skybend itself: column {name!r} was read unforeseen")
            if place in withheld else _column(name, values, row_count)
            for place, (name, values) in enumerate(self._columns)
        ]
        table = _native.Table(row_count, len(columns), (_native.Column * len(columns))(*columns))
        table.kept = columns
        return table

    def _parts(self, name: str, values: Any) -> Iterator[tuple[str, Any]]:
        if is_position(values):
            yield from zip((f"{name}.ra", f"{name}.dec"), map(_in_degrees, _astropy.icrs_degrees(name, values)))
            self.notices.extend(_astropy.unused_parts(name, values))
        elif is_location(values):
            yield from _astropy.geodetic(values).items()
        else:
            yield name, values


def _in_degrees(values: Any) -> Any:
    from astropy import units

    return values << units.deg


def _column(name: str, values: Any, row_count: int) -> _native.Column:
    if values.shape and values.shape[0] > row_count:
        values = getattr(values, "iloc", values)[:row_count]
    try:
        array, unit = cells(name, values)
    except SkybendError as refusal:
        return _unreadable(name, values, str(refusal))

    column = _native.Column(_native.encoded(name), unit=_native.encoded(unit))
    if array.dtype.kind == "S":
        column.kept = np.ascontiguousarray(np.broadcast_to(array, (row_count,)))
        column.text, column.text_size = column.kept.ctypes.data, array.itemsize
    else:
        column.kept = _native.contiguous(array)
        column.values = _native.Array(column.kept.ctypes.data, array.ndim)
    return column


def _unreadable(name: str, values: Any, refusal: str) -> _native.Column:
    """A column that does no harm unless the engine has a use for it."""
    unit = str(values.unit) if has_unit(values) else ""
    return _native.Column(_native.encoded(name), unit=_native.encoded(unit), refusal=_native.encoded(refusal))
