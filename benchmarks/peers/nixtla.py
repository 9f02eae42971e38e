"""The studies m3, households and fleet on Nixtla's statsforecast and mlforecast, on every core.

Usage: nixtla.py m3 M3_FOLDER | households READINGS_FOLDER | fleet READINGS_FOLDER
"""
import os
import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

warnings.filterwarnings("ignore")
CORES = int(os.environ.get("CORES", os.cpu_count()))


def hourly(folder: Path, least: int) -> pd.DataFrame:
    """Hourly kWh of the meters with at least so many half hours; a gap takes the week before."""
    raw = pd.concat(pd.read_csv(path, names=["unique_id", "ds", "y"], header=0, skipinitialspace=True, na_values="Null")
                    for path in sorted(folder.glob("*.csv.gz")))
    wide = raw.assign(ds=pd.to_datetime(raw.ds)).pivot(index="ds", columns="unique_id", values="y")
    wide = wide.loc[:, wide.count() >= least]
    wide = wide.fillna(wide.shift(336)).ffill().bfill().resample("h").sum()
    return wide.melt(ignore_index=False, value_name="y").reset_index()


def print_mae(found: pd.DataFrame) -> None:
    names = found.columns.difference(["unique_id", "ds", "cutoff", "y"])
    print(found[names].sub(found.y, axis=0).abs().groupby(found.unique_id).mean().mean().to_string())


def m3(folder: Path) -> None:
    from statsforecast import StatsForecast
    from statsforecast.models import AutoARIMA, AutoETS, Naive, Theta
    scores = []
    for name, period, horizon in ("yearly", 1, 6), ("quarterly", 4, 8), ("monthly", 12, 18), ("other", 1, 8):
        rows = [line.split(":") for line in (folder / f"{name}.tsf").read_text("latin-1").partition("@data")[2].splitlines() if line]
        frame = pd.concat(pd.DataFrame({"unique_id": row[0], "y": np.array(row[-1].split(","), float)}) for row in rows)
        models = [Naive(), Theta(period), AutoETS(period), AutoARIMA(season_length=period)]
        found = StatsForecast(models, freq=1, n_jobs=CORES).cross_validation(horizon, frame.assign(ds=frame.index), n_windows=1)
        forecasts = found[[str(model) for model in models]]
        errors = 200 * forecasts.sub(found.y, axis=0).abs() / forecasts.abs().add(found.y.abs(), axis=0)
        scores.append(errors.groupby(found.unique_id).mean())
    print(pd.concat(scores).mean().to_string())


def households(folder: Path) -> None:
    from statsforecast import StatsForecast
    from statsforecast.models import ARIMA, SeasonalNaive, SeasonalWindowAverage
    frame = hourly(folder, 17520)
    plain = [SeasonalNaive(24), SeasonalWindowAverage(24, 7), ARIMA((1, 0, 1), alias="arima"),
             ARIMA((1, 0, 1), 24, (1, 1, 1), alias="sarima")]
    waves = {f"{wave.__name__}{k}": wave(k * np.pi * frame.ds.dt.hour / 12) for k in range(1, 5) for wave in (np.sin, np.cos)}
    for models, data in (plain, frame), ([ARIMA((1, 0, 0), alias="arimax")], frame.assign(**waves)):
        print_mae(StatsForecast(models, freq="h", n_jobs=CORES, fallback_model=SeasonalNaive(24))
                  .cross_validation(24, data, n_windows=28, step_size=24, input_size=168))


def fleet(folder: Path) -> None:
    """One LightGBM model of the median over all homes, fitted once and run for 28 days."""
    import lightgbm
    from mlforecast import MLForecast
    from mlforecast.lag_transforms import RollingMean, SeasonalRollingMean, SeasonalRollingQuantile
    from mlforecast.target_transforms import LocalStandardScaler
    day = [SeasonalRollingMean(24, 7), SeasonalRollingQuantile(0.5, 24, 7), SeasonalRollingQuantile(0.5, 24, 28), RollingMean(24)]
    model = MLForecast(
        {"lightgbm": lightgbm.LGBMRegressor(objective="l1", n_estimators=200, num_leaves=63, n_jobs=CORES, verbose=-1)},
        freq="h", lags=[24, 25, 48, 72, 168], lag_transforms={24: day, 168: [SeasonalRollingMean(168, 4)]},
        date_features=["hour", "dayofweek"], target_transforms=[LocalStandardScaler()], num_threads=CORES)
    print_mae(model.cross_validation(hourly(folder, 17345), n_windows=28, h=24, refit=False, input_size=24 * 120))


if __name__ == "__main__":
    {"m3": m3, "households": households, "fleet": fleet}[sys.argv[1]](Path(sys.argv[2]))
