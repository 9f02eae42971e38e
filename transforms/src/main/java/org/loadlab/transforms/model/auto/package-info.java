/** Loadlab's own recipe for load, which has no settings. */
@Internal
@NullMarked
package org.loadlab.transforms.model.auto;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
