/** Multilayer perceptrons. */
@Internal
@NullMarked
package org.loadlab.transforms.model.neural;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
