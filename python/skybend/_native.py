"""skybend.h for ctypes."""

import ctypes
import math
import operator
import re
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

DONE, SOME_FAILED = 0, 1

_LARGEST_INT = 2**31 - 1

AIR_FIELDS = (
    "latitude_deg", "height_m", "temperature_k", "pressure_hpa", "humidity_percent", "wavelength_um",
    "lapse_k_per_km", "co2_ppm", "azimuth_deg", "pwv_mm", "water_scale_height_m",
)


class SkybendError(ValueError):
    """An input was refused, or an element has no ray. The message names the place, the cause and the fix."""


class Array(ctypes.Structure):
    _fields_ = [("values", ctypes.c_void_p), ("step", ctypes.c_size_t)]


class Air(ctypes.Structure):
    _fields_ = [
        *((name, Array) for name in AIR_FIELDS),
        ("model", ctypes.c_char_p), ("preset", ctypes.c_char_p), ("threads", ctypes.c_int),
    ]


class Band(ctypes.Structure):
    _fields_ = [
        ("name", ctypes.c_char_p), ("count", ctypes.c_size_t), ("wavelength_um", ctypes.c_void_p),
        ("transmission", ctypes.c_void_p), ("includes_atmosphere", ctypes.c_int),
    ]


class Column(ctypes.Structure):
    _fields_ = [
        ("name", ctypes.c_char_p), ("values", Array), ("unit", ctypes.c_char_p),
        ("text", ctypes.c_void_p), ("text_size", ctypes.c_size_t), ("refusal", ctypes.c_char_p),
    ]


class Table(ctypes.Structure):
    _fields_ = [("row_count", ctypes.c_size_t), ("column_count", ctypes.c_size_t), ("columns", ctypes.POINTER(Column))]


class Option(ctypes.Structure):
    _fields_ = [("name", ctypes.c_char_p), ("value", ctypes.c_char_p), ("table", ctypes.POINTER(Table))]


class ResultColumn(ctypes.Structure):
    _fields_ = [
        ("name", ctypes.c_char_p), ("unit", ctypes.c_char_p), ("values", ctypes.c_void_p), ("text", ctypes.c_char_p),
    ]


class InputColumn(ctypes.Structure):
    _fields_ = [("name", ctypes.c_char_p), ("was_read", ctypes.c_int)]


class Notice(ctypes.Structure):
    _fields_ = [("code", ctypes.c_char_p), ("message", ctypes.c_char_p), ("is_warning", ctypes.c_int)]


class Corrections(ctypes.Structure):
    _fields_ = [
        ("row_count", ctypes.c_size_t), ("column_count", ctypes.c_size_t), ("columns", ctypes.POINTER(ResultColumn)),
        ("status", ctypes.c_void_p), ("cause", ctypes.c_void_p),
        ("cause_count", ctypes.c_size_t), ("causes", ctypes.POINTER(ctypes.c_char_p)),
        ("notice_count", ctypes.c_size_t), ("notices", ctypes.POINTER(Notice)),
        ("inputs", ctypes.POINTER(InputColumn)), ("owner", ctypes.c_void_p),
    ]


library = ctypes.CDLL(str(Path(__file__).with_name("libskybend.so")))
library.skybend_message.restype = library.skybend_version.restype = ctypes.c_char_p
library.skybend_free.restype = None


def encoded(text: str) -> bytes:
    if "\0" in text:
        raise SkybendError(f"{text!r} holds a zero character, at which C would cut it short")
    return text.encode(errors="replace")


def contiguous(values: NDArray[Any]) -> NDArray[np.float64]:
    """The values as C reads them: aligned doubles, side by side. They are copied only if they are not."""
    return np.require(values, np.float64, ["C", "A"])


def thread_count(most: int | None) -> int:
    """The most threads as a C int, which ctypes would let wrap round. The library refuses a negative one."""
    return max(-1, min(operator.index(most or 0), _LARGEST_INT))


def pointer(values: NDArray[np.float64]) -> ctypes.c_void_p:
    return ctypes.c_void_p(values.ctypes.data)


def call(name: str, shape: tuple[int, ...], *arguments: Any, allow_failures: bool) -> None:
    """Calls skybend_<name>, without the interpreter's lock. Structures go by reference."""
    passed = [ctypes.byref(value) if isinstance(value, ctypes.Structure) else value for value in arguments]
    result = getattr(library, f"skybend_{name}")(ctypes.c_size_t(math.prod(shape)), *passed)
    if result != DONE and not (result == SOME_FAILED and allow_failures):
        advice = ' (errors="nan" gives NaN for such elements)' if result == SOME_FAILED else ""
        message = library.skybend_message().decode()
        if len(shape) > 1 and (found := re.match(r"element (\d+)", message)):
            place = tuple(map(int, np.unravel_index(int(found[1]), shape)))
            message = f"element {place}{message[found.end():]}"
        raise SkybendError(message + advice)
