/** Forecasts that repeat the past. */
@Internal
@NullMarked
package org.loadlab.transforms.model.baseline;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
