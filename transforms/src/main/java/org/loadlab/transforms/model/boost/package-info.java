/** Gradient-boosted trees, grown by XGBoost. */
@Internal
@NullMarked
package org.loadlab.transforms.model.boost;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
