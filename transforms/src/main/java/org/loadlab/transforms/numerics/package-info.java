/** The few tuned loops, and sums that do not depend on the order of their terms. */
@Internal
@NullMarked
package org.loadlab.transforms.numerics;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
