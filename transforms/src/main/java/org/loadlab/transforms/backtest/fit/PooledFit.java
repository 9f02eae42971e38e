package org.loadlab.transforms.backtest.fit;

import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.model.RowTrainer;

/**
 * An engine that was fitted across meters.
 *
 * @param engine null if the fit failed
 * @param fault why, or empty
 * @param owner the one member among whose engines it is counted
 * @param secondsEach its fitting time over its members
 * @param checksum of the engine, and of its owner
 */
public record PooledFit(
    RowTrainer.@Nullable Engine engine,
    String fault,
    String owner,
    double secondsEach,
    long checksum) {}
