/**
 * Which decisions matter for whom and when: scores by slice, and what the traits of meters
 * foretell.
 */
@Internal
@NullMarked
package org.loadlab.transforms.slice;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
