/** The study file: reading it, checking it, and crossing its options into techniques. */
@Internal
@NullMarked
package org.loadlab.pipelines.study;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
