/** Nearest neighbours. */
@Internal
@NullMarked
package org.loadlab.transforms.model.neighbour;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
