"""The studies week-ahead and day-ahead on scikit-learn: every core, one fit for all update cycles and clips.

Usage: study.py week-ahead|day-ahead TOTAL.csv SCORES.csv [ALGORITHM,...]
"""
import itertools
import os
import sys
import warnings
from multiprocessing import Pool

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
import numpy as np
import pandas as pd
from sklearn.linear_model import LinearRegression
from sklearn.neighbors import KNeighborsRegressor
from sklearn.neural_network import MLPRegressor
from sklearn.svm import SVR
from sklearn.tree import DecisionTreeRegressor

warnings.simplefilter("ignore")
CORES = int(os.environ.get("CORES", os.cpu_count()))
HOURS, UNIT, AHEAD, BACKS, CYCLES, HOLDOUTS, CLIPS, ALGORITHMS = {
    "week-ahead": (24, "d", 7, [0, 7, 14, 21], [1, 2, 3, 5, 7], [20, 30, 40, 50], [0, 1, 10, 20],
                   "svr,mlp,tree,knn,linreg,naive"),
    "day-ahead": (1, "h", 24, range(0, 145, 24), [1, 12, 24], [20, 33, 50], [0, 10, 20], "svr,mlp,linreg,naive"),
}[sys.argv[1]]
raw = pd.read_csv(sys.argv[2], index_col=0, parse_dates=True)
table = raw.resample(pd.Timedelta(hours=HOURS)).agg({"kwh": "sum", "temperature": "mean"})
table["dayOfWeek"] = table.index.dayofweek + 1
if HOURS == 1:
    table["hourOfDay"] = table.index.hour


def share(n: int, percent: int) -> int:
    return (n * percent + 50) // 100


def fit(algorithm: str, x: np.ndarray, y: np.ndarray):
    if algorithm == "naive":
        return lambda q: q[:, 0]
    return {
        "linreg": LinearRegression(),
        "knn": KNeighborsRegressor(5),
        "svr": SVR(gamma=1, C=1000, epsilon=0.1, tol=0.01, cache_size=1000),
        "mlp": MLPRegressor([(x.shape[1] + 1) // 2], "logistic", solver="lbfgs", alpha=0, max_iter=100, random_state=1),
        "tree": DecisionTreeRegressor(min_samples_split=20, min_samples_leaf=7, random_state=1),
    }[algorithm].fit(x, y).predict


def run(algorithm: str, span: int, holdout: int, extension: str) -> list:
    d = table.values[-span * 24 // HOURS:]
    n, held = len(d), share(len(d), holdout)
    train = n - held
    mean, sd = d[:train].mean(0), d[:train].std(0, ddof=1)
    z = (d - mean) / sd

    def inputs(o):
        return np.column_stack([z[o - b, 0] for b in BACKS] + [z[o, 1:]])

    def engine(h):
        o = np.arange(max(BACKS), train - h)
        return fit(algorithm, inputs(o), z[o + h, 0])

    origins, last = np.arange(train - 1, n - AHEAD), AHEAD + max(CYCLES) - 1
    path = np.full((len(origins), last + 1), np.nan)
    next_step = engine(1) if extension == "recursive" else None
    for h in range(1 if next_step else AHEAD, last + 1):
        used = np.any([(origins - origins[0]) % u == 0 for u in CYCLES if u > h - AHEAD], axis=0)
        o = origins[used]
        if next_step:
            load = [path[used, h - 1 - b] if h - 1 > b else z[o + h - 1 - b, 0] for b in BACKS]
            path[used, h] = next_step(np.column_stack(load + [z[o, 1], z[np.minimum(o + h - 1, n - 1), 2:]]))
        else:
            path[used, h] = engine(h)(inputs(o))
    rows = []
    for cycle, clip in itertools.product(CYCLES, CLIPS):
        t = np.arange(train - 1 + AHEAD, n - share(held, clip))
        k = t - t[0]
        y, f = d[t, 0], path[k - k % cycle, AHEAD + k % cycle] * sd[0] + mean[0]
        e = y - f
        rows.append((f"{span}d", algorithm, extension, f"{cycle}{UNIT}", f"{holdout}%", f"{clip}%", len(t),
                     100 * np.abs(e / y).mean(), np.sqrt((e * e).mean()), np.abs(e).max(), np.corrcoef(y, f)[0, 1] ** 2))
    return rows


if __name__ == "__main__":
    algorithms = (sys.argv[4] if len(sys.argv) > 4 else ALGORITHMS).split(",")
    with Pool(CORES) as pool:
        parts = pool.starmap(run, itertools.product(algorithms, [365, 243, 121], HOLDOUTS, ["direct", "recursive"]), 1)
    columns = "span algorithm extension updateCycle holdout clip n MAPE RMSE MaxAE R2".split()
    pd.DataFrame(sum(parts, []), columns=columns).to_csv(sys.argv[3], index=False)
