"""Prints 150 days of one simulated home with 4 kW of solar panels, as its meter would export them.

`Radiation forecast` stands for the previous morning's forecast. No value is real.
"""
import math
import random
from datetime import datetime, timedelta

random.seed(1)
print("Time,Import (kWh),Export (kWh),Radiation forecast")
for day in range(60, 210):
    clear = random.uniform(0.15, 1)
    expected = min(1, max(0.15, random.gauss(clear, 0.12)))
    tilt = 0.41 * math.sin(2 * math.pi * (day - 80) / 365)
    for hour in range(24):
        sun = max(0, 0.78 * math.sin(tilt) - 0.62 * math.cos(tilt) * math.cos(math.pi * (hour + 0.5) / 12))
        use = (0.25 + 0.4 * (hour == 7) + 0.7 * (17 <= hour < 22)) * random.lognormvariate(0, 0.35)
        net = use - 4 * sun * clear * random.uniform(0.85, 1.1)
        time = datetime(2023, 1, 1) + timedelta(days=day, hours=hour)
        print(f"{time:%Y-%m-%dT%H:%MZ},{max(net, 0):.3f},{max(-net, 0):.3f},{1000 * sun * expected:.0f}")
