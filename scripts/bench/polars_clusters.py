"""usage: polars_clusters.py IN.bed OUT.bed

Clusters overlapping rows with Polars, by a sort and a running maximum. Prints the seconds that it took, without
the time to import Polars.
"""

import sys
import time

import polars as pl


def main(source: str, target: str) -> None:
    started = time.perf_counter()
    schema = {"chrom": pl.Categorical(), "start": pl.Int32(), "end": pl.Int32(), "name": pl.String()}
    rows = pl.read_csv(source, separator="\t", has_header=False, schema=schema)
    # One 64-bit line for all the sequences saves a sort on two keys and a window.
    offset = pl.col("chrom").to_physical().cast(pl.Int64) * 2**32
    starts_a_cluster = (offset + pl.col("start") >= (offset + pl.col("end")).cum_max().shift(1)).fill_null(True)
    clustered = rows.sort(offset + pl.col("start")).with_columns(cluster=starts_a_cluster.cum_sum())
    clustered.write_csv(target, separator="\t", include_header=False)
    print(time.perf_counter() - started)


if __name__ == "__main__":
    main(*sys.argv[1:])
