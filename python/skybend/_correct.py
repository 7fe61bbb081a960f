"""The jobs that take a table and give it back with their results."""

import warnings
from collections.abc import Collection, Mapping, Sequence
from typing import Any, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._columns import Columns
from ._corrections import Corrections
from ._options import options_of
from ._tables import table_of

AnyTable = TypeVar("AnyTable")

# The engine recognises columns from this many rows, so a trial on them decides as the whole table would.
_SAMPLE_ROWS = 4096

# Below this, converting every column costs less than a trial.
_ROWS_WORTH_A_TRIAL = 20_000


@overload
def correct(  # type: ignore[misc]
    table: Mapping[str, Any] | NDArray[np.void], *, site: Any = None, weather: Any = None, wavelength_um: Any = None,
    threads: int | None = None, **options: Any,
) -> dict[str, Any]: ...


@overload
def correct(
    table: AnyTable, *, site: Any = None, weather: Any = None, wavelength_um: Any = None,
    threads: int | None = None, **options: Any,
) -> AnyTable: ...


def correct(
    table: Any, *, site: Any = None, weather: Any = None, wavelength_um: Any = None,
    threads: int | None = None, **options: Any,
) -> Any:
    """Corrects a table of pointings as `skybend correct` does, with the same columns, defaults and notices.

    table           a pandas DataFrame, an astropy Table, a dict of arrays or a structured array; it is not modified
    site            a name such as "paranal", or an astropy EarthLocation
    weather         a weather log: a path or a table
    wavelength_um   in vacuum
    threads         the most to use; by default one on each core
    options         any option of the tool, with underscores (delay="phase", temperature="12C", sounding=...), or a
                    keyword that ends in its unit (temperature_c=12, frequency_ghz=230). None is "not given".

    Gives a table of the same kind: the input's columns, then the results and `status`. A row that fails is NaN, and its
    status is the cause in place of "ok". What would fail every row alike raises SkybendError. Doubts are issued as
    SkybendWarning, and defaults as SkybendNote.
    """
    options = {"site": site, "weather": weather, "wavelength_um": wavelength_um, **options}
    return _run("correct", table, options, threads)


def field(table: Any, *, threads: int | None = None, **options: Any) -> Any:
    """How the targets of a table move against the guide star during an exposure, as `skybend field` gives it.

    The table holds their positions. The options are the tool's, as for `correct`: site, time, exposure, guide and so
    on. Gives a table of the same kind. The best time to set the field is issued as a SkybendNote.
    """
    return _run("field", table, options, threads)


def convert_lines(table: Any, *, threads: int | None = None, **options: Any) -> Any:
    """Converts a table of spectral lines between air and vacuum, as `skybend air FILE` does.

    The name of a column says which it holds, as air_wavelength_angstrom and vacuum_wavelength_nm do. The air is
    standard air, unless the options or the table give some weather. Gives a table of the same kind.
    """
    return _run("convert_lines", table, options, threads)


def _run(job: str, table: Any, options: Mapping[str, Any], threads: int | None) -> Any:
    source = table_of(table, "the table")
    columns = Columns(source)
    for notice in columns.notices:
        warnings.warn(notice, stacklevel=3)

    given = options_of(options)
    most_threads = _native.thread_count(threads)
    corrections = Corrections(job, columns.native(source.row_count, _unread(job, columns, given)), given, most_threads)
    for notice in corrections.notices():
        warnings.warn(notice, stacklevel=3)

    results = corrections.results()
    names = _kept_names([name for name, _ in source.columns], columns, corrections, [result.name for result in results])
    return source.extended(names, results)


def _unread(job: str, columns: Columns, options: Sequence[_native.Option]) -> Collection[int]:
    """The costly columns for which the engine has no use, such as the targets' names."""
    if not columns.costly or columns.row_count < _ROWS_WORTH_A_TRIAL:
        return ()
    trial = Corrections(job, columns.native(_SAMPLE_ROWS), options, threads=1)
    return {place for place in columns.costly if not trial.was_read(place)}


def _kept_names(names: list[Any], columns: Columns, corrections: Corrections, added: list[str]) -> list[Any]:
    kept = list(names)
    for i, (name, place) in enumerate(zip(names, columns.places)):
        if name not in added:
            continue
        if name != columns.names[place]:
            raise _native.SkybendError(f"column {name!r} has the name of a result; rename it")
        kept[i] = corrections.kept_name(place)
    return kept
