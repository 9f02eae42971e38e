/** Sets Beam's runners up. */
@Internal
@NullMarked
package org.loadlab.runners.setup;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
