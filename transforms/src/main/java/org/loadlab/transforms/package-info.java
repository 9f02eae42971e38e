/** What every stage shares: the fault that a user can mend, and the mark of internal code. */
@NullMarked
package org.loadlab.transforms;

import org.jspecify.annotations.NullMarked;
