package org.loadlab.transforms.model.auto;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.model.HistoryTrainer;
import org.loadlab.transforms.model.Stateful;
import org.loadlab.transforms.model.neural.QuantileNetwork;

/** A home's model in recipe 3: the network that it shares, on its own scale. */
final class HomeModel implements HistoryTrainer.Model, Stateful {
  private record Learnt(HomeCases.Basis basis, QuantileNetwork network, Auto.Choices choices)
      implements Saved {
    @Override
    public HomeModel restore() {
      return new HomeModel(this);
    }
  }

  private final Learnt learnt;
  private @Nullable HomeCases cases;

  private HomeModel(Learnt learnt) {
    this.learnt = learnt;
  }

  /** Empty unless it is a home, and its fellows gave a network that reads the series it has. */
  static Optional<HistoryTrainer.Model> of(History training, Auto.Choices choices) {
    if (!(training.pooled() instanceof QuantileNetwork network) || !HomePool.include(training)) {
      return Optional.empty();
    }
    HomeCases.Basis basis = HomeCases.Basis.fit(training, choices.seriesOf(training));
    return network.width() == HomeCases.width(basis)
        ? Optional.of(new HomeModel(new Learnt(basis, network, choices)))
        : Optional.empty();
  }

  @Override
  public Saved save() {
    return learnt;
  }

  @Override
  public double[] forecast(History history, int horizon) {
    return layers(history, horizon)[0];
  }

  @Override
  public double[][] layers(History history, int horizon) {
    if (cases == null || !cases.canFollow(history)) {
      cases = new HomeCases(learnt.basis(), history);
    }
    Scale scale = learnt.basis().scale();
    List<Double> levels = learnt.choices().levels();
    double[][] layers = learnt.choices().blankLayers(horizon);
    List<HomeCases.Described> steps = cases.after(history, history.outlook().first(), horizon);
    List<QuantileNetwork.Quantiles> forecasts =
        learnt.network().predictAll(steps.stream().map(HomeCases.Described::inputs).toList());
    for (int s = 0; s < steps.size(); s++) {
      HomeCases.Described step = steps.get(s);
      int h = step.target() - history.size();
      layers[0][h] = scale.undo(step.usual() + forecasts.get(s).median());
      for (int q = 0; q < levels.size(); q++) {
        layers[1 + q][h] = scale.undo(step.usual() + forecasts.get(s).at(levels.get(q)));
      }
      if (learnt.choices().explained()) {
        int calendar = HomeCases.CALENDAR_INPUTS;
        int weather = calendar + HomeCases.VIEW_INPUTS * learnt.basis().views().size();
        new Explanation(
                layers[0][h],
                without(step, calendar, weather),
                without(step, 0, weather),
                scale.undo(step.usual()))
            .writeTo(layers, h);
      }
    }
    return layers;
  }

  /** The forecast if some inputs were at their means. */
  private double without(HomeCases.Described step, int from, int to) {
    double[] inputs = step.inputs().clone();
    for (int c = from; c < to; c++) {
      inputs[c] = learnt.network().means()[c];
    }
    return learnt.basis().scale().undo(step.usual() + learnt.network().predict(inputs));
  }
}
