package org.loadlab.transforms.backtest.fit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.model.Pick;
import org.loadlab.transforms.model.RowModel;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.SeriesTrainer;

/**
 * All that a job's fits learnt, as data that {@link ModelCoder} writes. Only an algorithm from
 * elsewhere whose fits are no records cannot be written.
 *
 * @param ofRows the engines that could be fitted, if it learns from rows
 * @param ofSeries the one engine, if it learns from the series and could be fitted
 * @param fits how each engine's fit went
 */
public record FittedModel(
    @Nullable RowModel ofRows,
    SeriesTrainer.@Nullable Forecaster ofSeries,
    Map<Integer, Outcome> fits) {
  /** The same with one of its engines alone. */
  public FittedModel only(int engine) {
    RowTrainer.Engine own = ofRows == null ? null : ofRows.engines().get(engine);
    return new FittedModel(
        ofRows == null
            ? null
            : new RowModel(ofRows.scales(), own == null ? Map.of() : Map.of(engine, own)),
        ofSeries,
        Map.of(engine, requireNonNull(fits.get(engine))));
  }

  /** With the engines of another model of the same job. */
  public FittedModel and(FittedModel other) {
    if (ofRows == null || other.ofRows == null) {
      return fits.isEmpty() ? other : this;
    }
    Map<Integer, RowTrainer.Engine> engines = new TreeMap<>(ofRows.engines());
    engines.putAll(other.ofRows.engines());
    Map<Integer, Outcome> outcomes = new TreeMap<>(fits);
    outcomes.putAll(other.fits);
    return new FittedModel(new RowModel(ofRows.scales(), engines), null, outcomes);
  }

  /** What an engine chose among its members or candidates. */
  public List<Pick> picks(int engine) {
    RowTrainer.Engine own = ofRows == null ? null : ofRows.engines().get(engine);
    return own != null ? own.picks() : ofSeries != null ? ofSeries.picks() : List.of();
  }

  /**
   * How a fit went.
   *
   * @param fault why there is no engine, or empty
   * @param converged false if it ran out of iterations
   * @param own whether it counts for this series, and not for another that shares it
   * @param seconds how long it took
   */
  public record Outcome(String fault, boolean converged, boolean own, double seconds) {}
}
