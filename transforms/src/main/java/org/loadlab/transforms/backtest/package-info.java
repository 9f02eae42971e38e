/**
 * Plans the distinct fits of a set of techniques, runs them, and puts each technique's forecasts
 * together.
 */
@NullMarked
package org.loadlab.transforms.backtest;

import org.jspecify.annotations.NullMarked;
