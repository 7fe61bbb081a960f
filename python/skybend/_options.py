"""Keywords as the options of `skybend correct`, with their values as they would be typed."""

import ctypes
import datetime
import os
from collections.abc import Iterator, Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np

from . import _astropy, _native
from ._cells import cells
from ._columns import Columns
from ._masks import numbers
from ._native import SkybendError
from ._optional import has_unit, is_location, is_time
from ._spelling import spelled
from ._tables import as_array, table_of

# The keywords that end in the unit of a plain number, each with its option and that unit.
_WITH_UNIT = {
    "latitude_deg": ("latitude", "deg"), "longitude_deg": ("longitude", "deg"), "height_m": ("height", "m"),
    "temperature_k": ("temperature", "K"), "temperature_c": ("temperature", "C"), "pressure_hpa": ("pressure", "hPa"),
    "humidity_percent": ("humidity", "%"), "dew_point_k": ("dew_point", "K"), "dew_point_c": ("dew_point", "C"),
    "co2_ppm": ("co2", "ppm"), "pwv_mm": ("pwv", "mm"), "lapse_k_per_km": ("lapse_rate", "K/km"),
    "water_scale_height_m": ("water_scale_height", "m"), "wavelength_um": ("wavelength", "um"),
    "frequency_ghz": ("frequency", "GHz"), "azimuth_deg": ("azimuth", "deg"), "ut1_utc_s": ("ut1_utc", "s"),
    "star_temperature_k": ("star", "K"), "gps_delay_m": ("gps_delay", "m"),
    "temperature_error_k": ("temperature_error", "K"), "pressure_error_hpa": ("pressure_error", "hPa"),
    "humidity_error_percent": ("humidity_error", "%"), "pwv_error_mm": ("pwv_error", "mm"),
    "time_error_s": ("time_error", "s"), "target_height_km": ("target_height", "km"), "range_km": ("range", "km"),
    "exposure_s": ("exposure", "s"),
}
_OTHER_NAMES = {"model": "air", "band": "filter"}
_TAKE_TABLES = ("weather", "sounding", "aloft")
_TAKE_LISTS = ("susceptibility", "scale_height", "add", "take_out")


def options_of(keywords: Mapping[str, Any]) -> list[_native.Option]:
    given = {name: value for name, value in keywords.items() if value is not None}
    if is_location(given.get("site")):
        # As with a named site, a coordinate that is given apart comes first.
        place = _astropy.geodetic(given.pop("site"))
        given |= {name: value for name, value in place.items() if not given.keys() & {name, _WITH_UNIT[name][0]}}
    return [option for name, value in given.items() for option in _options(name, value)]


def _options(keyword: str, value: Any) -> Iterator[_native.Option]:
    if keyword in _TAKE_TABLES and not isinstance(value, (str, os.PathLike)):
        columns = Columns(table_of(value, keyword))
        yield _native.Option(keyword.encode(), table=ctypes.pointer(columns.native(columns.row_count)))
        return

    name, unit = _WITH_UNIT.get(keyword, (_OTHER_NAMES.get(keyword, keyword), ""))
    repeats = keyword in ("throughput", "lines") and isinstance(value, (list, tuple))
    for each in value if repeats else [value]:
        text = _with_unit(keyword, each, unit) if unit else _typed(keyword, each)
        yield _native.Option(_native.encoded(name), _native.encoded(text))


def _with_unit(keyword: str, value: Any, unit: str) -> str:
    _require_single(keyword, value)
    if has_unit(value):
        number, own_unit = spelled(keyword, value)
        return f"{float(number)!r}{own_unit or unit}"
    if not _is_number(value):
        raise SkybendError(f"{keyword} is {value!r}; give a number in {unit}, or a quantity")
    return f"{float(numbers(value))!r}{unit}"


def _typed(keyword: str, value: Any) -> str:
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, Mapping) and keyword.endswith("columns"):
        return ",".join(f"{name}={meaning}" for name, meaning in value.items())
    if (keyword in _TAKE_LISTS or keyword.endswith("columns")) and as_array(value).shape:
        return ",".join(_typed(keyword, item) for item in value)

    _require_single(keyword, value)
    if isinstance(value, (bool, np.bool_)):
        return "yes" if value else "no"
    if isinstance(value, (datetime.timedelta, np.timedelta64)):
        return f"{float(np.timedelta64(value) / np.timedelta64(1, 's'))!r}s"
    if isinstance(value, (Integral, datetime.tzinfo)):
        return str(value)
    if isinstance(value, (datetime.datetime, np.datetime64)) or is_time(value):
        return repr(float(cells(keyword, as_array(value)).values))
    if has_unit(value):
        number, unit = spelled(keyword, value)
        return f"{float(number)!r}{unit}"
    if _is_number(value):
        return repr(float(numbers(value)))
    raise SkybendError(
        f"{keyword} is of the type {type(value).__name__}; give text as the tool takes it, a number or a quantity")


def _is_number(value: Any) -> bool:
    is_array = isinstance(value, np.ndarray) and value.dtype.kind in "fiu"
    return is_array or (isinstance(value, Real) and not isinstance(value, bool))


def _require_single(keyword: str, value: Any) -> None:
    if as_array(value).shape:
        raise SkybendError(f"{keyword} takes one value for all rows; put values that differ in a column of the table")
