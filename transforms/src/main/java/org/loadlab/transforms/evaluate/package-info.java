/** Metrics and penalties, and the scoring of forecasts by them. */
@NullMarked
package org.loadlab.transforms.evaluate;

import org.jspecify.annotations.NullMarked;
