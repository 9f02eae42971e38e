package org.loadlab.transforms.preprocess;

import java.io.Serializable;
import org.loadlab.transforms.Internal;

/**
 * One register of one meter.
 *
 * @param meter the meter, or the weather station
 * @param name tells the meter's channels apart
 * @param export whether it counts energy that leaves the home
 * @param power whether its values are kW, not kWh
 * @param clock what its stamps mean
 */
@Internal
public record Channel(String meter, String name, boolean export, boolean power, Clock clock)
    implements Serializable {}
