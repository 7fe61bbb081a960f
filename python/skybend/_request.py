"""Broadcasts the arguments of one call, and keeps their memory alive while the library reads it."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native, _units
from ._native import SkybendError


class Request:
    def __init__(self, conditions: Mapping[str, Any], **own: Any) -> None:
        settings = dict(conditions)
        names = [settings.pop(key, None) for key in ("model", "preset")]
        threads = _native.thread_count(settings.pop("threads", None))
        self.allows_failures = bool(choice("errors", settings.pop("errors", "raise"), "raise", "nan"))
        for name in settings.keys() - set(_native.AIR_FIELDS):
            raise TypeError(f"unexpected argument {name!r}; the air is given by {', '.join(_native.AIR_FIELDS)}")

        given = {name: value for name, value in {**settings, **own}.items() if value is not None}
        self.has_quantities = any(map(_units.is_quantity, given.values()))
        arrays = {name: _units.plain(name, value) for name, value in given.items()}
        try:
            self.shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
        except ValueError:
            shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.shape)
            raise SkybendError(f"these shapes do not broadcast: {shapes}") from None

        # A single value is passed once, with a step of zero, and is never copied out to the full shape.
        self._flat = {
            name: _native.contiguous(array if array.size == 1 else np.broadcast_to(array, self.shape)).reshape(-1)
            for name, array in arrays.items()
        }
        model, preset = (None if name is None else _native.encoded(str(name)) for name in names)
        self.air = _native.Air(*map(self.array, _native.AIR_FIELDS), model, preset, threads)

    def array(self, name: str) -> _native.Array:
        values = self._flat.get(name)
        return _native.Array() if values is None else _native.Array(values.ctypes.data, int(values.size > 1))

    def run(self, function: str, results: tuple[str, ...], *arguments: Any) -> list[Any]:
        """Calls a function whose arguments run air, ..., output, status, and gives one array for each result."""
        output = np.empty((*self.shape, len(results)))
        _native.call(
            function, self.shape, self.air, *arguments, _native.pointer(output), None,
            allow_failures=self.allows_failures)
        return self.split(output, results)

    def split(self, output: NDArray[np.float64], results: tuple[str, ...]) -> list[Any]:
        return [_units.dressed(name, output[..., i], self.has_quantities) for i, name in enumerate(results)]


def choice(name: str, value: str, *choices: str) -> int:
    if value not in choices:
        raise SkybendError(f"{name} is {value!r}; use {' or '.join(map(repr, choices))}")
    return choices.index(value)
