/** The tables that a run writes. {@code docs/outputs.md} lists their columns. */
@Internal
@NullMarked
package org.loadlab.io.table;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
