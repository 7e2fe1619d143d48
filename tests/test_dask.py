"""The ufuncs keep lazy arrays lazy and labelled ones labelled."""

import numpy as np
import pytest
from ufuncs import order_for

from nigstats import norminvgauss_fast, special

da, distributed, pandas, xarray = map(pytest.importorskip, ("dask.array", "distributed", "pandas", "xarray"))
X = np.random.default_rng(0).random(10_000)
SHAPE = (2, 0.5, 0.25, 1.5)


def test_labels_are_kept():
    series = pandas.Series(X[:3], index=list("abc"), name="returns")
    expected = pandas.Series(special.nig_sf(X[:3], *SHAPE), series.index, name="returns")
    pandas.testing.assert_series_equal(special.nig_sf(series, *SHAPE), expected)
    days = xarray.DataArray(da.from_array(X[:3]), coords={"day": [4, 5, 6]})
    table = special.nig_sf(days, xarray.DataArray([2, 3], coords={"asset": ["u", "v"]}), *SHAPE[1:])
    assert isinstance(table.data, da.Array)
    assert table.sel(day=5, asset="u").compute() == expected["b"]


def test_a_cluster_of_processes_gives_the_same_bits():
    lazy = da.from_array(X, chunks=999)
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    # Even without a dashboard there is an HTTP server, by default on port 8787 of every interface.
    options |= {"dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    with (
        distributed.LocalCluster(processes=True, **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        for name in special.__all__:
            ufunc, parameters = getattr(special, name), (*order_for(name), *SHAPE)
            result = ufunc(lazy, *parameters)
            assert isinstance(result, da.Array)
            np.testing.assert_array_equal(client.compute(result).result(), ufunc(X, *parameters))
        frozen = norminvgauss_fast(2, 1)
        np.testing.assert_array_equal(client.compute(lazy.map_blocks(frozen.ppf)).result(), frozen.ppf(X))
