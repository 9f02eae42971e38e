/** Exponential smoothing, and the Theta method. */
@Internal
@NullMarked
package org.loadlab.transforms.model.smoothing;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
