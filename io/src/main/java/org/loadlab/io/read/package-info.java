/** The transforms that read meters, predictor series and attributes, and the holiday calendars. */
@NullMarked
package org.loadlab.io.read;

import org.jspecify.annotations.NullMarked;
