/** Linear regression. */
@Internal
@NullMarked
package org.loadlab.transforms.model.linear;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
