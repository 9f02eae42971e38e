package org.loadlab.transforms.backtest;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.beam.Batch;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.beam.Gather;
import org.loadlab.transforms.beam.Once;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.beam.SingletonView;
import org.loadlab.transforms.network.Hierarchy;
import org.loadlab.transforms.reconcile.BaseForecast;
import org.loadlab.transforms.reconcile.ReconcileBlocks;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Level;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.NetworkLevels;

/**
 * Makes forecasts of a network's nodes add up, whoever made them. A {@link Backtest} does the same
 * for a technique with the decision {@code reconcile}.
 *
 * <p>Each forecast's meter names its node: a meter, a value of one of the levels, or {@code total}
 * or nothing for the total. Every node needs one forecast from each model, for the same steps from
 * the same origins; otherwise that model's come out skipped, with the reason. A rule that learns
 * uses the errors known at each origin, and is {@code structural} until there are eight. Quantiles
 * move with their forecasts. The input must be bounded and in the global window.
 *
 * <pre>{@code
 * PCollection<Forecast> coherent =
 *     forecasts.apply(Reconcile.over(List.of("feeder", "meter"), attributes).by(Decision.Reconciliation.MINT));
 * }</pre>
 */
public final class Reconcile extends PTransform<PCollection<Forecast>, PCollection<Forecast>> {
  private final NetworkLevels levels;
  private final transient PCollection<Attributes> attributes;
  private final Decision.Reconciliation rule;

  /** A network, and its nodes' numbers by name. */
  private record Named(Hierarchy network, Map<String, Integer> nodes) implements Serializable {}

  private Reconcile(
      NetworkLevels levels, PCollection<Attributes> attributes, Decision.Reconciliation rule) {
    this.levels = levels;
    this.attributes = attributes;
    this.rule = rule;
  }

  /**
   * By the structural rule.
   *
   * @param levels attributes, or {@code meter}; the total is always on top
   * @param attributes a row for each meter of the network, and for no other
   */
  public static Reconcile over(List<String> levels, PCollection<Attributes> attributes) {
    return new Reconcile(
        new NetworkLevels(levels, List.of(), "", List.of()),
        attributes,
        Decision.Reconciliation.STRUCTURAL);
  }

  /** By another rule. */
  public Reconcile by(Decision.Reconciliation other) {
    return new Reconcile(levels, attributes, other);
  }

  @Override
  public PCollection<Forecast> expand(PCollection<Forecast> forecasts) {
    Batch.require(forecasts, "Reconcile");
    Batch.require(attributes, "Reconcile");
    Side<List<Attributes>> rows = Gather.blocks("Attributes", attributes);
    NetworkLevels wanted = levels;
    SingletonView<Named> network =
        Once.share(forecasts.getPipeline(), "Hierarchy", in -> named(wanted, rows.read(in)));
    return forecasts
        .apply("Place", ParDo.of(new PlaceFn(network, rule)).withSideInputs(network.view()))
        .setCoder(ReconcileBlocks.inputCoder())
        .apply("Blocks", new ReconcileBlocks<>(forecasts.getCoder()));
  }

  private static Named named(NetworkLevels levels, List<Attributes> rows) {
    Map<String, Attributes> byMeter = new HashMap<>();
    for (Attributes row : rows) {
      if (byMeter.put(row.meter(), row) != null) {
        throw new InputException(
            "meter " + Names.quote(row.meter()), "it has two rows of attributes", "Keep one");
      }
    }
    Hierarchy network = Hierarchy.of(levels, List.copyOf(byMeter.keySet()), byMeter);
    Map<String, Integer> nodes = new HashMap<>();
    for (Hierarchy.Entry node : network.nodes()) {
      if (nodes.put(node.name(), nodes.size()) != null) {
        throw new InputException(
            "nodes of two levels are named "
                + Names.quote(node.name())
                + ", so a forecast cannot say which it is of",
            "Rename one of them");
      }
    }
    return new Named(network, nodes);
  }

  private static final class PlaceFn
      extends DoFn<Forecast, KV<KV<String, Integer>, Encoded<BaseForecast<Forecast>>>> {
    private final Side<Named> network;
    private final Decision.Reconciliation rule;

    PlaceFn(Side<Named> network, Decision.Reconciliation rule) {
      this.network = network;
      this.rule = rule;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Forecast forecast = context.element();
      Named named = network.read(context);
      String name = forecast.trial().meter().isEmpty() ? Level.TOTAL : forecast.trial().meter();
      Integer index = named.nodes().get(name);
      if (index == null) {
        throw Names.unknown("node", name, new TreeSet<>(named.nodes().keySet()));
      }
      context.output(
          ReconcileBlocks.keyed(new PlacedForecast(forecast, named.network().node(index), rule)));
    }
  }
}
