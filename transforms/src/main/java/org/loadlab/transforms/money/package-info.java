/** Prices through time, what errors cost at them, and how much to buy. */
@Internal
@NullMarked
package org.loadlab.transforms.money;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
