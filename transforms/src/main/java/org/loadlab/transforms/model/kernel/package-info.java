/** Support vector regression. */
@Internal
@NullMarked
package org.loadlab.transforms.model.kernel;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
