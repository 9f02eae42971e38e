/** Regression trees. */
@Internal
@NullMarked
package org.loadlab.transforms.model.tree;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
