/** What the scores say: ranks. */
@NullMarked
package org.loadlab.transforms.analyse;

import org.jspecify.annotations.NullMarked;
