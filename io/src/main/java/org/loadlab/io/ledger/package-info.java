/** The ledger of issued forecasts, tables of forecasts read back, and the tables of live scores. */
@Internal
@NullMarked
package org.loadlab.io.ledger;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
