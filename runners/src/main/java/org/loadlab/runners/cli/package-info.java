/** The command line. */
@Internal
@NullMarked
package org.loadlab.runners.cli;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
