package org.loadlab.transforms.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Moment;

/** What lies beside a series. Models reach it through a {@link History}, which hides the future. */
@Internal
public interface Surroundings {

  /** The series' steps. */
  Axis axis();

  /** The households' holidays. */
  default Holidays holidays() {
    return Holidays.NONE;
  }

  /** The forecasts that will be asked for. */
  default Outlook outlook() {
    return Outlook.ofSeason(axis().step());
  }

  /** The first position that may be read, whatever the window. */
  default int spanStart() {
    return 0;
  }

  /** The names of the predictor series. */
  default Set<String> names() {
    return Set.of();
  }

  /** The columns of a predictor series or a calendar field. */
  default List<Signal> signals(String name) {
    throw new InputException("there is no series " + Names.quote(name), "Run it in a backtest");
  }

  /** Fits an algorithm to the rows that the technique's predictors make of some positions. */
  default SeriesTrainer.Forecaster fit(Learner learner, int from, int to) {
    throw new InputException(learner + " needs predictors", "Run it in a backtest");
  }

  /** The next steps after an origin, by such a fit. */
  default double[] forecast(RowModel model, int origin, int horizon, Moment moment) {
    throw new InputException("a model of rows needs predictors", "Run it in a backtest");
  }

  /**
   * By engine of such a fit, the rows within some positions whose targets lie from one of them on.
   */
  default Map<Integer, AdaptiveRows> lessons(
      RowModel model, int from, int firstTarget, int to, Moment moment) {
    throw new InputException("a model of rows needs predictors", "Run it in a backtest");
  }

  /** The moment of a rehearsal that is made as a position's reading arrives. */
  default Moment arrival(int position) {
    return Moment.LAST;
  }

  /** A result that later fits of the same method on the same series may reuse. */
  default <T> T remember(Object key, Class<T> type, Supplier<T> result) {
    return result.get();
  }

  /** The engine that a {@link Pooling} model's meters share; null if there is none. */
  default RowTrainer.@Nullable Engine pooled() {
    return null;
  }
}
