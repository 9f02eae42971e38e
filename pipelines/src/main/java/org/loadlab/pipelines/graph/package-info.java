/** The Beam graph of a study, and the folder that its results go to. */
@Internal
@NullMarked
package org.loadlab.pipelines.graph;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
