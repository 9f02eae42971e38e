/** Where data is, and what its files do not say of themselves. */
@NullMarked
package org.loadlab.io.source;

import org.jspecify.annotations.NullMarked;
