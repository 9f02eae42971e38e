/** Connections to databases through JDBC, and what their faults mean. */
@Internal
@NullMarked
package org.loadlab.io.database;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
