/** Forecasts past the end of the data, with intervals from the backtest's errors. */
@NullMarked
package org.loadlab.transforms.predict;

import org.jspecify.annotations.NullMarked;
