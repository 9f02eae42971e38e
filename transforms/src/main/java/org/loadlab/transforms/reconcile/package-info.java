/** Making the forecasts of a network's nodes add up, across places and across time. */
@Internal
@NullMarked
package org.loadlab.transforms.reconcile;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
