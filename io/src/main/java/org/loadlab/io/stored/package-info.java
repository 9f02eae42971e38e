/** Reads a run's folder back, whichever release wrote it. */
@Internal
@NullMarked
package org.loadlab.io.stored;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
