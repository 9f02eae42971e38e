/** Forecasts that are weighted sums of those of other algorithms. */
@Internal
@NullMarked
package org.loadlab.transforms.model.combination;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
