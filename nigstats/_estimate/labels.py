"""The names and dates of a batch's fits, and their form in a pickle, which names nothing of pandas'."""

from typing import Any

import numpy as np

from .._fit.data import columns_of

# Along one dimension: a pandas Index, a range of positions or a list; or, fresh from a pickle, a dict.
Labels = Any


def labels_of(data: Any, shape: tuple[int, ...]) -> list[Labels]:
    if hasattr(data, "iloc") and hasattr(data, "axes"):
        return list(data.axes)
    if columns := columns_of(data):
        return [range(shape[0]), [label for label, _ in columns]]
    return [range(length) for length in shape]


def import_pandas() -> Any:
    try:
        import pandas
    except ImportError as error:
        raise ImportError("A frame of the results needs pandas: pip install pandas") from error
    return pandas


def to_plain(labels: Labels) -> Labels:
    if isinstance(labels, dict | list):
        return labels
    if isinstance(labels, range):
        return list(labels)
    if labels.nlevels > 1:
        return {"levels": [to_plain(labels.get_level_values(level)) for level in range(labels.nlevels)]}
    plain = {"name": labels.name, "dtype": str(labels.dtype)}
    if labels.dtype.kind in "Mm" and hasattr(labels, "asi8"):  # counted from the epoch, in UTC
        zone = getattr(labels, "tz", None)
        plain["dtype"] = str((labels if zone is None else labels.tz_convert(None)).dtype)
        return plain | {"values": labels.asi8.tolist(), "zone": zone and str(zone), "freq": labels.freqstr}
    if plain["dtype"].startswith("period"):
        return plain | {"values": labels.astype(str).tolist()}
    return plain | {"values": [x.item() if isinstance(x, np.generic) else x for x in labels.tolist()]}


def from_plain(labels: Labels) -> Labels:
    """Without pandas, the labels of an index stay plain values."""
    if not isinstance(labels, dict):
        return labels
    levels = labels.get("levels", [labels])
    try:
        pandas = import_pandas()
    except ImportError:
        columns = [level["values"] for level in levels]
        return list(zip(*columns, strict=True)) if len(columns) > 1 else columns[0]
    if len(levels) > 1:
        return pandas.MultiIndex.from_arrays([from_plain(level) for level in levels])
    if "zone" not in labels:
        return pandas.Index(labels["values"], labels["dtype"], name=labels["name"], tupleize_cols=False)
    index = pandas.Index(np.array(labels["values"], np.int64).view(labels["dtype"]), name=labels["name"])
    try:
        if labels["zone"]:
            index = index.tz_localize("UTC")
            index = index.tz_convert(labels["zone"])
        return type(index)(index, freq=labels["freq"]) if labels["freq"] else index
    except (KeyError, ValueError):  # a zone or a calendar that its name does not define: the instants remain
        return index


def product_index(all_labels: tuple[Labels, ...]) -> Any:
    """A pandas index with an entry for each fit, in C order."""
    pandas = import_pandas()
    indexes = [labels if isinstance(labels, pandas.Index) else pandas.Index(labels) for labels in all_labels]
    if len(indexes) == 1:
        return indexes[0]
    places = np.indices([len(index) for index in indexes]).reshape(len(indexes), -1)
    return pandas.MultiIndex.from_arrays(
        [
            index.get_level_values(level)[place]
            for index, place in zip(indexes, places, strict=True)
            for level in range(index.nlevels)
        ]
    )
