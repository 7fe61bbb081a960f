"""The kinds of table: each is taken apart into columns, and built again with the results."""

import abc
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._native import SkybendError
from ._optional import is_a, is_position


class Numbers(NamedTuple):
    name: str
    unit: str
    values: NDArray[np.float64]


class Words(NamedTuple):
    """A column of a few texts. Row i has texts[choice[i]], or else the first."""

    name: str
    texts: list[str]
    choice: NDArray[np.intc] | None = None

    def spread(self, texts: NDArray[Any], row_count: int) -> NDArray[Any]:
        return np.broadcast_to(texts[:1], row_count).copy() if self.choice is None else texts[self.choice]

    def objects(self, row_count: int) -> NDArray[Any]:
        return self.spread(np.array(self.texts, dtype=object), row_count)


class Table(abc.ABC):
    row_count: int
    columns: list[tuple[Any, Any]]
    """The name and the values of each. Values with no dimension serve all rows."""

    def readable_columns(self) -> list[tuple[Any, Any]]:
        """The columns, followed by whatever else the engine may read as one."""
        return self.columns

    @abc.abstractmethod
    def extended(self, names: Sequence[Any], results: Sequence[Numbers | Words]) -> Any:
        """A new table of the same kind: the columns under these names, and then the results."""

    def _array_of(self, result: Numbers | Words) -> NDArray[Any]:
        return result.values if isinstance(result, Numbers) else result.objects(self.row_count)


def table_of(source: Any, what: str) -> Table:
    if is_a(source, "pandas", "DataFrame"):
        return _DataFrame(source)
    if is_a(source, "astropy.table", "Table"):
        return _AstropyTable(source)
    if isinstance(source, Mapping):
        return _Arrays(source)
    if isinstance(source, np.ndarray) and source.dtype.names:
        return _Arrays({name: source[name] for name in source.dtype.names})
    if is_position(source):
        raise SkybendError(
            f"{what} is a bare position; give it with the times observed, like {{'star': position, 'time': times}}")
    raise SkybendError(
        f"{what} is of the type {type(source).__name__}; give a pandas DataFrame, an astropy Table or a dict of arrays")


class _DataFrame(Table):
    def __init__(self, frame: Any) -> None:
        self._frame = frame
        self.row_count = len(frame)
        self.columns = list(frame.items())

    def readable_columns(self) -> list[tuple[Any, Any]]:
        index = self._frame.index
        name = index.name or "time"
        if is_a(index, "pandas", "DatetimeIndex") and name not in self._frame.columns:
            return [*self.columns, (name, index)]
        return self.columns

    def extended(self, names: Sequence[Any], results: Sequence[Numbers | Words]) -> Any:
        import pandas

        index = self._frame.index
        arrays = [self._array_of(result) for result in results]
        series = [values.copy() for _, values in self.columns]
        series += [pandas.Series(array, index, array.dtype, copy=False) for array in arrays]

        # Unlike concat and assign, this copies no result.
        frame = pandas.DataFrame(dict(enumerate(series)), index, copy=False)
        frame.columns = pandas.Index([*names, *(result.name for result in results)], name=self._frame.columns.name)
        frame.attrs = dict(self._frame.attrs)
        return frame


class _AstropyTable(Table):
    def __init__(self, table: Any) -> None:
        self._table = table
        self.row_count = len(table)
        self.columns = list(table.columns.items())

    def extended(self, names: Sequence[Any], results: Sequence[Numbers | Words]) -> Any:
        from astropy.table import Column

        table = self._table.copy()
        for old, new in zip(self._table.colnames, names):
            if old != new:
                table.rename_column(old, new)
        for result in results:
            if isinstance(result, Numbers):
                column = Column(result.values, unit=result.unit or None, copy=False)
            else:
                # Astropy shows and compares bytes as text. They are a quarter of the size, and FITS takes no objects.
                column = Column(result.spread(np.char.encode(result.texts, "utf-8"), self.row_count), copy=False)
            table.add_column(column, name=result.name, copy=False)
        return table


class _Arrays(Table):
    def __init__(self, mapping: Mapping[Any, Any]) -> None:
        self.columns = [(name, as_array(values)) for name, values in mapping.items()]
        lengths = {name: values.shape[0] for name, values in self.columns if values.shape}
        if len(set(lengths.values())) > 1:
            listed = ", ".join(f"{name} has {length}" for name, length in lengths.items())
            raise SkybendError(f"the columns differ in length: {listed}")
        self.row_count = next(iter(lengths.values()), 1)

    def extended(self, names: Sequence[Any], results: Sequence[Numbers | Words]) -> Any:
        table = {
            name: values if values.shape else np.broadcast_to(values, (self.row_count,), subok=True)
            for name, (_, values) in zip(names, self.columns)
        }
        for result in results:
            table[result.name] = self._array_of(result)
        return table


def as_array(values: Any) -> Any:
    """Something with a shape. A list that is not all numbers or all text stays objects, with units and masks."""
    if values is np.ma.masked or isinstance(values, np.generic):
        return np.asarray(np.nan if values is np.ma.masked else values)
    if hasattr(values, "shape"):
        return values
    if isinstance(values, (str, bytes)) or not isinstance(values, Sequence):
        return np.asarray(values)
    kinds = set(map(type, values))
    if all(issubclass(kind, (int, float, np.number)) for kind in kinds) or kinds == {str}:
        return np.asarray(values)
    return np.fromiter(values, dtype=object, count=len(values))
