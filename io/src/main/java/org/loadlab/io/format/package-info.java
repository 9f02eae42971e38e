/**
 * The layouts in which meters and weather are exported. Each is recognised from a file's content.
 */
@Internal
@NullMarked
package org.loadlab.io.format;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
