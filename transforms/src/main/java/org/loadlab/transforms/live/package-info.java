/** Scores forecasts that were issued in service, and finds the series that have drifted. */
@Internal
@NullMarked
package org.loadlab.transforms.live;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
