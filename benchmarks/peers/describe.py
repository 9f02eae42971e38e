"""What a pandas user does in the place of `loadlab inspect`.

Usage: describe.py TABLE.csv
"""
import sys

import pandas

print(pandas.read_csv(sys.argv[1], parse_dates=["time"]).describe())
