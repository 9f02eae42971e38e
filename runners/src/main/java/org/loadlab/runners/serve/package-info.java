/** The workbench: a local web server over one folder of studies. */
@Internal
@NullMarked
package org.loadlab.runners.serve;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
