package org.loadlab.transforms.reconcile;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.loadlab.transforms.series.NetworkNode;
import org.loadlab.transforms.technique.Decision;

/**
 * What is reconciled: one node's forecasts at one step.
 *
 * @param <O> what is made of them afterwards
 */
public interface BaseForecast<O> extends Serializable {
  /** What all the nodes that must add up have in common. */
  String set();

  /** Its place. */
  NetworkNode node();

  /** The rules that are wanted, which are the same for all of the set. */
  List<Decision.Reconciliation> rules();

  /** Why it has no forecasts, or empty. */
  String fault();

  /** Its forecasts, unless it has a fault. */
  NodeSeries series();

  /** The results, from the value at each point under each rule. */
  List<O> finish(Map<Decision.Reconciliation, double[]> values);

  /** The results if some node, perhaps this one, leaves the set nothing to reconcile. */
  List<O> stop(String reason);
}
