package org.loadlab.transforms.model.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.loadlab.transforms.model.History;
import org.loadlab.transforms.numerics.Extremes;
import org.loadlab.transforms.numerics.Kernels;

/**
 * The experts and their weights on their way through a series. Once a day they learn from what has
 * come. Where they stand depends on the history alone, and not on which forecasts were asked for.
 */
final class Mixture {
  private static final int FEWEST_ERRORS = 100;

  /**
   * Where they stood.
   *
   * @param learntTo the index on the timeline of the first step that they had not learnt from
   */
  record State(Experts experts, Trust trust, long learntTo) {}

  /** A case whose outcome has not come, with each expert's forecast and then the mixture's. */
  private record Waiting(Case step, double[] forecasts, double mixed) {}

  private final Experts experts;
  private final Trust trust;
  private final Rounds rounds;
  private final Auto.Choices choices;
  private final Situation situation;
  private final List<Waiting> waiting = new ArrayList<>();
  private final DoubleStream.Builder errors = DoubleStream.builder();
  private final HourlySums.Workspace room = new HourlySums.Workspace();
  private final Extremes extremes = new Extremes();
  private double[] shares;
  private History seen;
  private int learntTo;
  private int next;

  Mixture(State state, Auto.Choices choices, History start) {
    this.choices = choices;
    experts =
        state
            .experts()
            .with(
                state.experts().ridges().stream().map(Ridges::copy).toList(),
                state.experts().errors());
    trust = state.trust().copy();
    shares = trust.weights();
    situation = new Situation(experts.basis(), start);
    rounds = Rounds.of(start.outlook(), situation.days().length());
    seen = start.head(0);
    learntTo = (int) Math.max(0, Math.min(Integer.MAX_VALUE, state.learntTo() - start.index(0)));
    next = Math.max(situation.days().length() - 1, learntTo - rounds.last());
  }

  boolean canFollow(History history) {
    return history.continues(seen);
  }

  /**
   * Where they stand now, with the errors that they have made if those are enough to give
   * quantiles.
   */
  State state() {
    double[] own = errors.build().sorted().toArray();
    return new State(
        own.length < FEWEST_ERRORS ? experts : experts.with(experts.ridges(), own),
        trust,
        seen.index(learntTo));
  }

  /** Goes on to the end of a history. */
  void follow(History history) {
    Days days = situation.days();
    for (; next < history.size(); next++) {
      if (rounds.has(next, history, days)) {
        // A day may be an hour short.
        if (next + 1 - learntTo >= days.length() - days.length() / 24) {
          learn(history.head(next + 1));
        }
        List<Case> steps =
            situation.cases(history.head(next + 1), rounds.first(), rounds.last(), rounds).stream()
                .filter(step -> step.target() >= learntTo)
                .toList();
        double[][] forecasts = experts.predict(steps);
        for (int s = 0; s < forecasts.length; s++) {
          waiting.add(new Waiting(steps.get(s), forecasts[s], mix(forecasts[s])));
        }
      }
    }
    seen = history;
  }

  private void learn(History history) {
    Scale scale = experts.basis().scale();
    List<Waiting> come =
        waiting.stream().filter(one -> one.step().target() < history.size()).toList();
    waiting.removeIf(one -> one.step().target() < history.size());
    Outcomes news =
        Outcomes.of(
            come.stream().map(Waiting::step).toList(),
            history,
            scale,
            rounds,
            situation.days(),
            target -> 1);
    for (int i = 0; i < come.size(); i++) {
      Waiting one = come.get(i);
      errors.add((news.outcomes()[i] - one.mixed()) / experts.spread(one.step()));
      if (choices.has(Part.WEIGHTS)) {
        trust.learn(
            Arrays.stream(one.forecasts()).map(scale::undo).toArray(),
            scale.undo(one.mixed()),
            history.value(one.step().target()));
      }
    }
    shares = trust.weights();
    if (choices.has(Part.UPDATES)) {
      experts
          .ridges()
          .forEach(
              some ->
                  some.learn(
                      news,
                      (double) (history.size() - learntTo) / situation.days().length(),
                      room));
    }
    learntTo = history.size();
  }

  private double mix(double[] forecasts) {
    return Kernels.FASTEST.dot(shares, forecasts, shares.length);
  }

  /**
   * By layer and horizon: the forecasts, any quantiles, and if asked the parts that they add up
   * from.
   */
  double[][] forecast(History history, int horizon) {
    follow(history);
    extremes.readTo(history.size(), history::value);
    Scale scale = experts.basis().scale();
    List<Double> levels = choices.levels();
    double[][] layers = choices.blankLayers(horizon);
    List<Case> steps = situation.cases(history, history.outlook().first(), horizon, rounds);
    double[][] forecasts = experts.predict(steps);
    for (int s = 0; s < forecasts.length; s++) {
      Case step = steps.get(s);
      int h = step.target() - history.size();
      double mixed = mix(forecasts[s]);
      layers[0][h] = scale.undo(mixed);
      double spread = experts.spread(step);
      for (int q = 0; q < levels.size(); q++) {
        double[] past = experts.errors();
        // An error that is plausible on the model's scale may be hundreds of times a home's peak.
        layers[1 + q][h] =
            extremes.confine(
                scale.undo(mixed + spread * past[(int) (levels.get(q) * past.length)]),
                layers[0][h]);
      }
      if (choices.explained()) {
        Case calm = step.without(Case.Cause.WEATHER, experts.layout(), experts.means());
        double[][] calmer =
            experts.predict(
                List.of(
                    calm, calm.without(Case.Cause.CALENDAR, experts.layout(), experts.means())));
        new Explanation(
                layers[0][h],
                scale.undo(mix(calmer[0])),
                scale.undo(mix(calmer[1])),
                scale.undo(step.usual()))
            .writeTo(layers, h);
      }
    }
    return layers;
  }
}
