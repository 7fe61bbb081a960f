"""One column of any type as the numbers or the text that the engine reads."""

import datetime
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _astropy
from ._masks import filled, numbers, unmasked
from ._native import SkybendError
from ._optional import has_unit, is_a, is_position, is_time
from ._spelling import spelled

_UNIX_EPOCH_MJD = 40_587


class Cells(NamedTuple):
    """Doubles or UTF-8, with one value for each row or one for all."""

    values: NDArray[Any]
    unit: str = ""


def cells(name: str, values: Any) -> Cells:
    if is_a(values, "pandas", "Series", "Index") or is_a(values, "pandas.api.extensions", "ExtensionArray"):
        return _of_pandas(name, values)
    if len(values.shape) > 1:
        raise SkybendError(f"column {name!r} has the shape {values.shape}; give one value for each row")
    if is_time(values):
        return _of_times(name, _astropy.utc_mjd(name, values), "utc")
    if is_a(values, "astropy.utils", "ShapedLikeNDArray"):
        raise SkybendError(f"column {name!r} is of the type {type(values).__name__}; give a quantity")

    array = unmasked(values)
    kind = array.dtype.kind
    if kind in "fiu":
        return Cells(*spelled(name, values)) if has_unit(values) else Cells(numbers(values))
    if kind == "M":
        return _of_datetimes(name, filled(array, values, np.datetime64("NaT")), "clock")
    if kind not in "OSUT":
        raise SkybendError(f"column {name!r} is of the type {array.dtype}; give numbers, times or text")

    if kind in "SU":
        found = Cells(_utf8(filled(array, values, "")))
    else:
        found = _of_objects(name, filled(array.astype(object, copy=False), values, None))
    return found._replace(unit=found.unit or str(values.unit)) if has_unit(values) else found


def is_costly(values: Any) -> bool:
    """Whether the column holds text or objects, which are best converted only if the engine reads them."""
    return getattr(getattr(values, "dtype", None), "kind", None) in ("O", "U", "T") and len(values.shape) == 1


def _of_pandas(name: str, values: Any) -> Cells:
    values = getattr(values, "array", values)
    if getattr(values.dtype, "tz", None) is not None:
        return _of_zoned(name, np.asarray(values.tz_localize(None)), np.asarray(values.tz_convert(None)))
    if values.dtype.kind in "fiu" and values.dtype.na_value is not np.nan:
        return Cells(values.to_numpy(dtype=np.float64, na_value=np.nan))
    return cells(name, np.asarray(values))


def _of_datetimes(name: str, times: NDArray[Any], unit: str) -> Cells:
    resolution = "ns" if np.datetime_data(times.dtype)[0] == "ns" else "us"
    ticks_in_day = 86_400 * (10**9 if resolution == "ns" else 10**6)
    ticks = times.astype(f"datetime64[{resolution}]", copy=False).view(np.int64)
    days = ticks // ticks_in_day
    mjd = (days + _UNIX_EPOCH_MJD) + (ticks - days * ticks_in_day) / ticks_in_day
    return _of_times(name, np.where(np.isnat(times), np.nan, mjd), unit)


def _of_zoned(name: str, clocks: NDArray[Any], utc: NDArray[Any]) -> Cells:
    found = _of_datetimes(name, utc, "utc")
    if found.unit and _is_named_date(name) and not _of_datetimes(name, clocks, "clock").unit:
        raise SkybendError(
            f"column {name!r} holds dates in a time zone; add the time of day to them, and name the column time")
    return found


def _of_times(name: str, mjd: NDArray[np.float64], unit: str) -> Cells:
    """Dates go as text, so that the engine looks for the time of day in another column and never assumes midnight."""
    if not _is_named_date(name) or mjd.size == 0 or np.any(mjd % 1 > 0):
        return Cells(mjd, unit)
    dates = np.asarray(mjd - _UNIX_EPOCH_MJD).astype("datetime64[D]")
    return Cells(_utf8(np.asarray(np.datetime_as_string(dates))))


def _is_named_date(name: str) -> bool:
    return "date" in name.lower() and "time" not in name.lower()


def _of_objects(name: str, objects: NDArray[Any]) -> Cells:
    items = objects.reshape(-1)
    if set(map(type, items)) <= {str}:
        return Cells(_utf8(objects))

    is_present = np.array([not _is_missing(item) for item in items], dtype=bool)
    present = _of_present(name, items[is_present].tolist())
    whole = np.full(items.shape, np.nan if present.values.dtype.kind == "f" else b"", present.values.dtype)
    whole[is_present] = present.values
    return Cells(whole.reshape(objects.shape), present.unit)


def _is_missing(item: Any) -> bool:
    is_nan = isinstance(item, (float, np.floating)) and np.isnan(item)
    return bool(item is None or item is np.ma.masked or is_nan or type(item).__name__ in ("NAType", "NaTType"))


def _of_present(name: str, items: list[Any]) -> Cells:
    samples = {type(item): item for item in items}.values()
    if all(isinstance(item, Real) and not isinstance(item, bool) for item in samples):
        return Cells(np.array(items, dtype=np.float64))
    if all(isinstance(item, np.datetime64) for item in samples):
        return _of_datetimes(name, np.array(items), "clock")
    if all(isinstance(item, datetime.datetime) for item in samples):
        return _of_python_datetimes(name, items)
    if all(is_time(item) for item in samples) and all(item.isscalar for item in items):
        return _of_times(name, np.array([_astropy.utc_mjd(name, item) for item in items]), "utc")
    if all(has_unit(item) for item in samples) and all(item.shape == () for item in items):
        return _of_quantities(name, items)
    if any(is_time(item) or has_unit(item) or is_position(item) for item in samples):
        raise SkybendError(
            f"column {name!r} holds separate astropy objects; join them into one Time, Quantity or SkyCoord")
    texts = [item.decode(errors="replace") if isinstance(item, bytes) else str(item) for item in items]
    return Cells(_utf8(np.array(texts)))


def _of_python_datetimes(name: str, times: list[datetime.datetime]) -> Cells:
    offsets = [time.utcoffset() for time in times]
    if None in offsets and any(offset is not None for offset in offsets):
        return Cells(_utf8(np.array([time.isoformat() for time in times])))
    clocks = np.array([time.replace(tzinfo=None) for time in times], dtype="datetime64[us]")
    if None in offsets:
        return _of_datetimes(name, clocks, "clock")
    return _of_zoned(name, clocks, clocks - np.array(offsets, dtype="timedelta64[us]"))


def _of_quantities(name: str, items: list[Any]) -> Cells:
    from astropy import units

    try:
        joined = units.Quantity([item.to(items[0].unit, units.temperature() + units.spectral()) for item in items])
    except units.UnitsError as fault:
        raise SkybendError(f"column {name!r}: {fault}") from None
    return Cells(*spelled(name, joined))


def _utf8(text: NDArray[Any]) -> NDArray[np.bytes_]:
    if text.dtype.kind == "U" and text.dtype.isnative and text.ndim and text.size:
        # Narrowing ASCII as numbers is several times faster than NumPy's own cast.
        points = np.ascontiguousarray(text).view(np.uint32)
        if points.max() < 128:
            return points.astype(np.uint8).view(f"S{text.itemsize // 4}")
    try:
        return text.astype(np.bytes_, copy=False)
    except UnicodeEncodeError:
        return np.asarray(np.char.encode(text.astype(np.str_), "utf-8", "replace"))
