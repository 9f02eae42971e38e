"""Cuts the London Datastore's files down to what the races read: 300 homes in 2013, and their hourly total.

It writes london/readings and london/total-hourly.csv below LOADLAB_DATA, where london/weather.csv must be.
Usage: london.py DOWNLOADED_FILE...
"""
import os
import sys
from pathlib import Path

import pandas as pd

HOMES = {f"MAC{number:06}" for number in [*range(2, 96), *range(122, 128), *range(153, 353)]}
HOMES_PER_FILE = 25
HALF_HOURS = pd.date_range("2013-01-01", "2013-12-31 23:30", freq="30min")


def readings(paths: list[str]) -> pd.DataFrame:
    """A column for each home. The files are too large to hold, so they come in parts."""
    parts = (part.iloc[:, [0, -2, -1]].set_axis(["LCLid", "time", "kwh"], axis=1)
             for path in paths for part in pd.read_csv(path, dtype=str, chunksize=2_000_000))
    kept = pd.concat(part[part.LCLid.isin(HOMES) & part.time.str.startswith("2013")] for part in parts)
    if kept.empty:
        sys.exit("london.py: those files have no reading of 2013 for the homes MAC000002 to MAC000352.")
    kept = kept.assign(time=pd.to_datetime(kept.time.str[:19]), kwh=pd.to_numeric(kept.kwh.str.strip(), errors="coerce"))
    kept = kept.dropna().drop_duplicates(["LCLid", "time"])
    return kept.pivot(index="time", columns="LCLid", values="kwh").reindex(HALF_HOURS).rename_axis("time")


def hourly_total(homes: pd.DataFrame) -> pd.Series:
    """Of the homes with 99% of their readings. A gap takes the week before, or else the nearest reading."""
    whole = homes.loc[:, homes.count() >= 0.99 * len(homes)]
    return whole.fillna(whole.shift(7 * 48)).ffill().bfill().sum(axis=1).resample("60min").sum()


def hourly_temperature(path: Path) -> pd.Series:
    weather = pd.read_csv(path)
    local = pd.DatetimeIndex(pd.to_datetime(weather.iloc[:, 0], format="%d.%m.%Y %H:%M"))
    utc = local.tz_localize("Europe/London", ambiguous="NaT", nonexistent="NaT").tz_convert(None)
    observed = weather.filter(like="temperature").iloc[:, 0].set_axis(utc)[utc.notna()]
    return observed.resample("60min").mean().ffill()


def main(paths: list[str], london: Path) -> None:
    if (london / "readings").exists() or (london / "total-hourly.csv").exists():
        sys.exit(f"london.py: {london} has readings or total-hourly.csv already. Move them away first.")
    if not (london / "weather.csv").exists():
        sys.exit(f"london.py: {london}/weather.csv is not there. docs/benchmarks.md says what it holds.")
    temperature = hourly_temperature(london / "weather.csv")
    homes = readings(paths)
    (london / "readings").mkdir()
    for first in range(0, homes.shape[1], HOMES_PER_FILE):
        block = homes.iloc[:, first:first + HOMES_PER_FILE].melt(ignore_index=False, value_name="kwh").dropna().reset_index()
        block.set_index("LCLid").rename(columns={"time": "tstp", "kwh": "energy(kWh/hh)"}).to_csv(
            london / f"readings/block-{first // HOMES_PER_FILE:02}.csv.gz")
    total = hourly_total(homes).to_frame("kwh").assign(temperature=temperature)
    total.round(3).to_csv(london / "total-hourly.csv", date_format="%Y-%m-%dT%H:%M:%SZ")
    print(f"Wrote {homes.count().sum():,} readings of {homes.shape[1]} homes, and their total, to {london}")


if __name__ == "__main__":
    if len(sys.argv) < 2 or "LOADLAB_DATA" not in os.environ:
        sys.exit(__doc__)
    main(sys.argv[1:], Path(os.environ["LOADLAB_DATA"]) / "london")
