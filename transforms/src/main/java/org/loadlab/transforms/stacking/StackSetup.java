package org.loadlab.transforms.stacking;

import java.io.Serializable;
import java.util.Set;
import org.loadlab.transforms.series.Holidays;

/**
 * All that the stages of one stack are told.
 *
 * @param known the series whose future may be used
 * @param ahead whether only the day after the data is forecast
 */
record StackSetup(Stacking settings, Set<String> known, Holidays holidays, long seed, boolean ahead)
    implements Serializable {}
