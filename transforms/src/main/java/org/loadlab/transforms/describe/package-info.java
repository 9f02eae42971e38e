/** What the data is like, whatever is done to forecast it. */
@NullMarked
package org.loadlab.transforms.describe;

import org.jspecify.annotations.NullMarked;
