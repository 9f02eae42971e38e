package org.loadlab.transforms.backtest;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.PredictorSet;
import org.loadlab.transforms.technique.Technique;

/** What shapes a fit, beside the steps that it learns from. A series model has no predictors. */
record Method(Learner learner, List<Column> columns, Decision.Transform transform)
    implements Serializable {
  /** Throws {@link InputException} if the technique's predictors do not suit the ensemble. */
  static Method of(
      Technique technique, Function<PredictorSet, List<Column>> columns, PredictorSet defaults) {
    Learner learner = technique.get(Decision.ALGORITHM);
    return new Method(
        learner,
        learner.trainer() instanceof RowTrainer
            ? columns.apply(technique.find(Decision.PREDICTORS).orElse(defaults))
            : List.of(),
        technique.get(Decision.TRANSFORM));
  }

  boolean learnsFromRows() {
    return learner.trainer() instanceof RowTrainer;
  }

  /** The lag of the differences that are modelled, or 0. */
  int differenceLag(Step step) {
    return switch (transform) {
      case NONE, LOG -> 0;
      case DIFFERENCE -> 1;
      case SEASONAL_DIFFERENCE -> step.season();
    };
  }

  /** How far before the origin the engine of a horizon reads. */
  int reach(int horizon) {
    int reach = 0;
    for (Column column : columns) {
      reach = Math.max(reach, -column.offset(horizon));
    }
    return reach;
  }

  /** The horizons whose forecasts those asked for are built from. */
  BitSet horizonsBehind(BitSet asked, Decision.Extension extension, Step step) {
    BitSet needed = (BitSet) asked.clone();
    int lag = extension == Decision.Extension.DIRECT ? differenceLag(step) : 1;
    for (int h = needed.length() - 1; lag > 0 && h > lag; h--) {
      if (needed.get(h)) {
        needed.set(h - lag);
      }
    }
    return needed;
  }

  /**
   * The engines that make those forecasts. Engine h forecasts horizon h from the predictors alone,
   * and engine -h also from the horizons before it.
   */
  IntStream engines(BitSet asked, Decision.Extension extension, Step step) {
    if (!learnsFromRows() || extension == Decision.Extension.RECURSIVE) {
      return IntStream.of(1);
    }
    return horizonsBehind(asked, extension, step).stream().map(h -> engine(h, extension));
  }

  static int engine(int horizon, Decision.Extension extension) {
    return extension == Decision.Extension.DIRREC && horizon > 1 ? -horizon : horizon;
  }
}
