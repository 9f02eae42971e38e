package org.loadlab.pipelines.graph;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.table.PurchaseColumn;
import org.loadlab.transforms.backtest.plan.Extras;

/**
 * What is asked of {@code loadlab forecast}.
 *
 * @param technique an id in the run, or null for each source's recommended one
 * @param at when the forecasts are issued, as a date and a time; null for the latest issue
 * @param purchase what to add about buying, or null
 * @param models the folder in which models are kept, or null
 * @param out where the forecasts go
 * @param copies where else they go
 */
public record ForecastOrder(
    @Nullable String technique,
    @Nullable String at,
    Extras extras,
    @Nullable PurchaseColumn purchase,
    @Nullable String models,
    String out,
    ForecastCopies copies)
    implements Serializable {}
