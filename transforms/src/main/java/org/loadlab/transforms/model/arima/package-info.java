/** Regression with seasonal ARIMA errors, and the search for its order. */
@Internal
@NullMarked
package org.loadlab.transforms.model.arima;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
