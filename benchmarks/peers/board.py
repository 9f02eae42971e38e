"""A practitioner's day-ahead recipe on the cases of studies/board.csv: a ridge per hour, LightGBM, and their mean.

Issued at 10:00 local time for every hour of the next local day, from the readings up to 10:00 and the `known` columns.
Quantiles add the errors of the last 56 forecast days, within two hours of the same time of day.
Usage: board.py CASES.csv DATA_FOLDER > scores.csv
"""
import os
import sys
from pathlib import Path

import holidays
import lightgbm
import numpy as np
import pandas as pd
from sklearn.linear_model import Ridge

LEVELS = np.array([0.05, 0.1, 0.3, 0.5, 0.7, 0.9, 0.95])
CORES = int(os.environ.get("CORES", os.cpu_count()))


def inputs(data: pd.DataFrame, case) -> tuple[pd.DataFrame, np.ndarray, np.ndarray]:
    """A row per hour, the position of the last reading that its forecast may use, and its local day."""
    local = data.index.tz_convert(case.calendar)
    day = local.tz_localize(None).normalize()
    issue = (day - pd.Timedelta(hours=14)).tz_localize(case.calendar)
    t, origin = np.arange(len(data)), data.index.searchsorted(issue) - 1
    country, _, region = case.holidays.partition("-")
    free = holidays.country_holidays(country, subdiv=region or None)
    holiday = np.array([d in free for d in day.date], float)
    at = lambda values, where: np.where(where >= 0, np.asarray(values)[where], np.nan)
    load, latest = data.load.ffill(), t - 24 * np.ceil((t - origin) / 24).astype(int)
    x = {"usual": np.mean([at(load, latest - 24 * k) for k in range(7)], 0), "day": at(load, latest), "day2": at(load, latest - 24),
         "week": at(load, t - 168), **{f"last{n}": at(load.rolling(n).mean(), origin) for n in (1, 24, 168)}}
    for name in case.known.split():
        series = data[name].ffill()
        x |= {name: series.values, f"{name}Then": at(series, latest), f"{name}Last": at(series.rolling(24).mean(), origin),
              f"{name}3": series.rolling(3).mean().values, f"{name}24": series.rolling(24).mean().values}
        if name == "temperature":
            x |= {f"{column}Hot": np.maximum(x[column] - 18, 0) for column in list(x) if column.startswith(name)}
    x |= {"holiday": holiday, "holidayThen": at(holiday, latest), **{f"weekday{k}": local.dayofweek == k for k in range(6)},
          "sin": np.sin(local.dayofyear / 58.1), "cos": np.cos(local.dayofyear / 58.1), "hour": local.hour}
    x = pd.DataFrame(x).astype(float)
    return (x if len(data) > 8760 else x.drop(columns=["sin", "cos"])), origin, day.values


def backtest(x: pd.DataFrame, y: np.ndarray, origin: np.ndarray, day: np.ndarray, case) -> dict[str, np.ndarray]:
    t, usable, every = np.arange(len(y)), x.notna().all(axis=1).values, np.timedelta64(case.retrain, "D")
    base = x["operator" if "operator" in x else "usual"].values
    relative = x.assign(**{c: x[c] - x.usual for c in ("day", "day2", "week", "last1", "last24", "last168")})
    if "operator" in x:
        relative = relative.assign(errorThen=x.day - x.operatorThen, errorLast=x.last24 - x.operatorLast)
    ridge, boost = np.full(len(y), np.nan), np.full(len(y), np.nan)
    for start in np.arange(np.datetime64(case.first) - 2 * every, np.datetime64(case.last) + 1, every):
        test = (day >= start) & (day < start + every) & usable
        train = (t <= origin[test][0]) & usable & np.isfinite(y)
        z = ((x - x[train].mean()) / x[train].std().replace(0, 1)).values
        for hour in range(24):
            mine = x.hour.values == hour
            if (test & mine).any():
                ridge[test & mine] = Ridge(1.0).fit(z[train & mine], y[train & mine]).predict(z[test & mine])
        model = lightgbm.LGBMRegressor(n_estimators=300, learning_rate=0.05, n_jobs=CORES, verbose=-1)
        boost[test] = base[test] + model.fit(relative[train], (y - base)[train]).predict(relative[test])
    return {"lastWeek": x.week.values, "ridge": ridge, "lightgbm": boost, "recipe": (ridge + boost) / 2}


def pinball(y: np.ndarray, forecast: np.ndarray, origin: np.ndarray, hour: np.ndarray, scored: np.ndarray) -> float:
    errors, losses = y - forecast, []
    for t in np.flatnonzero(scored):
        past = slice(max(0, origin[t] + 1 - 56 * 24), origin[t] + 1)
        miss = errors[t] - np.nanquantile(errors[past][np.abs((hour[past] - hour[t] + 12) % 24 - 12) <= 2], LEVELS)
        losses.append(np.maximum(LEVELS * miss, (LEVELS - 1) * miss).mean())
    return float(np.mean(losses))


def scores(case, folder: Path) -> dict[str, object]:
    data = pd.read_csv(folder / case.file, index_col=0, parse_dates=True).asfreq("h")
    (x, origin, day), y = inputs(data, case), data.load.values.astype(float)
    made = backtest(x, y, origin, day, case)
    scored = (day >= np.datetime64(case.first)) & (day <= np.datetime64(case.last)) & np.isfinite(y)
    if "operator" in x:
        made["operator"] = data.operator.values
    return {"case": case.case, "n": scored.sum(), **{name: np.nanmean(np.abs(y - f)[scored]) for name, f in made.items()},
            "pinball": pinball(y, made["recipe"], origin, x.hour.values, scored)}


if __name__ == "__main__":
    cases = pd.read_csv(sys.argv[1], keep_default_na=False)
    print(pd.DataFrame(scores(case, Path(sys.argv[2])) for case in cases.itertuples()).to_csv(index=False, float_format="%.6g"), end="")
