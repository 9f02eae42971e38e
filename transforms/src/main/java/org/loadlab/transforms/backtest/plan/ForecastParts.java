package org.loadlab.transforms.backtest.plan;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.values.KV;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.series.Choice;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Level;
import org.loadlab.transforms.series.NetworkNode;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Schedule;
import org.loadlab.transforms.technique.Technique;

/** What is gathered to make the forecasts of some requests: one sheet, and pieces from the fits. */
public sealed interface ForecastParts extends Serializable {
  /** How many requests share a key: enough to keep keys few, few enough to spread the scoring. */
  int REQUESTS_PER_KEY = 128;

  /** About how many meters share a key under {@code target: each}. A runner pays for every key. */
  int METERS_PER_KEY = 100;

  /** The key of all that is {@link Formed}. */
  String FORMED = "formed";

  /** Parts travel as bytes. */
  static Coder<KV<String, Encoded<ForecastParts>>> coder() {
    return KvCoder.of(StringUtf8Coder.of(), Encoded.coder());
  }

  /** The key under which a request's sheet and pieces are gathered. */
  static String key(Group group, int request) {
    return request / REQUESTS_PER_KEY + "/" + lane(group, 0);
  }

  /** Deals a group to one of a few lanes, which are more for more peers. */
  static int lane(Group group, int part) {
    int lanes = 8 + group.part().map(Group.Part::peers).orElse(0) / METERS_PER_KEY;
    return Math.floorMod(Hashes.of(group.key(), part), lanes);
  }

  /**
   * How a technique's forecasts are reconciled.
   *
   * @param set the same for the techniques whose base forecasts are reconciled together
   */
  record Reconciling(Decision.Reconciliation rule, String set) implements Serializable {
    private static final Reconciling NONE = new Reconciling(Decision.Reconciliation.NONE, "");

    static Reconciling of(Technique technique) {
      Decision.Reconciliation rule = technique.get(Decision.RECONCILE);
      return technique.levels().isEmpty()
          ? NONE
          : new Reconciling(
              rule,
              technique.withValue(Decision.RECONCILE, Decision.Reconciliation.NONE).id()
                  + "/"
                  + rule.learns());
    }
  }

  /** What is forecast: a meter, a node of a network, or with neither a total. */
  record Subject(String meter, @Nullable NetworkNode node) implements Serializable {
    static Subject of(Group group) {
      return new Subject(group.meter(), group.node().orElse(null));
    }

    /** Its node's level, if it is one. */
    public Level level() {
      return node == null ? Level.NONE : node.level();
    }
  }

  /**
   * A technique that is scored on a request's forecasts.
   *
   * @param basis what stood in for it and why, or empty
   */
  record Reader(
      String technique,
      int repeat,
      int scoredTo,
      boolean sawFuture,
      String warning,
      Decision.Intervals intervals,
      Reconciling reconciling,
      String basis)
      implements Serializable {
    /** The same with more said of its basis. */
    public Reader noting(String more) {
      return new Reader(
          technique,
          repeat,
          scoredTo,
          sawFuture,
          warning,
          intervals,
          reconciling,
          basis.isEmpty() ? more : basis + "; " + more);
    }
  }

  /**
   * The forecasts that techniques differing only in their clip have in common.
   *
   * @param extras what the models give beside their forecasts
   */
  record Request(int number, Schedule schedule, Extras extras, List<Reader> readers)
      implements Serializable {
    /** How many numbers a point has. */
    public int layers() {
      return extras.layers();
    }
  }

  /** What the pieces are for, and what they are scored against. */
  record Sheet(String group, Subject subject, int meters, Series actual, List<Request> requests)
      implements ForecastParts {}

  /** Techniques that were not fitted. */
  record Refusals(Subject subject, List<Refusal> refusals) implements ForecastParts {}

  /** Why one was not. */
  record Refusal(String technique, int repeat, String reason, Reconciling reconciling)
      implements Serializable {}

  /** Some strategies for which there is a group. */
  record Formed(Set<String> strategies) implements ForecastParts {}

  /** What one task made for the requests of a sheet. */
  record Pieces(String group, List<Piece> pieces) implements ForecastParts {}

  /**
   * What one job adds to some points of a request.
   *
   * @param points each a point's number times the request's layers, plus a layer
   * @param values NaN where there is no forecast
   * @param fault why it could not, or empty
   * @param failed whether a fit went wrong, where the technique suits the data
   * @param choices what its fits chose
   */
  record Piece(
      int request,
      int[] points,
      double[] values,
      int engines,
      int unconverged,
      double seconds,
      String fault,
      boolean failed,
      List<Choice> choices)
      implements Serializable {
    /** Whether its fault stops the request. That of a warm-up only leaves its points empty. */
    public boolean stops() {
      return !fault.isEmpty() && points.length == 0;
    }

    /** One with no points. */
    public static Piece stopped(int request, String fault, boolean failed) {
      return new Piece(request, new int[0], new double[0], 0, 0, 0, fault, failed, List.of());
    }
  }
}
