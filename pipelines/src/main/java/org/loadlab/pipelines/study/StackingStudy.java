package org.loadlab.pipelines.study;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.battery.BatteryStudy;
import org.loadlab.transforms.stacking.Stacking;

/**
 * A study's {@code stacking} and {@code battery}.
 *
 * @param settings of the forecasts
 * @param quantiles the levels that are written, rising
 * @param keepHouseholds how many households have all their quantiles written
 * @param battery the batteries that the forecasts drive, or null
 */
public record StackingStudy(
    Stacking settings, List<Double> quantiles, int keepHouseholds, @Nullable BatteryStudy battery)
    implements Serializable {}
