/** Looks at exports before there is a study: how they are read, and what study would suit them. */
@Internal
@NullMarked
package org.loadlab.pipelines.inspect;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
