/** From blocks of readings to series that a backtest can use: assemble, repair, align. */
@NullMarked
package org.loadlab.transforms.preprocess;

import org.jspecify.annotations.NullMarked;
