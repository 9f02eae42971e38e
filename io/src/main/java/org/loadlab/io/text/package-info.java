/** Rows, numbers and dates, in the many ways that they are written. */
@Internal
@NullMarked
package org.loadlab.io.text;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
