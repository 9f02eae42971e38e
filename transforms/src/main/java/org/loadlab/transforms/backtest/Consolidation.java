package org.loadlab.transforms.backtest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.backtest.plan.ForecastParts;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.numerics.FixedPointSums;
import org.loadlab.transforms.series.Choice;

/** Adds up the pieces of some sheets, in any order, into drafts. */
final class Consolidation {
  private static final class Sum {
    FixedPointSums values = new FixedPointSums(0);
    int size;
    final BitSet missing = new BitSet();
    final SortedSet<Choice> choices = new TreeSet<>(Choice.ORDER);
    long engines;
    long unconverged;
    double seconds;
    ForecastParts.@Nullable Piece fault;
  }

  private final Map<List<Object>, Sum> sums = new HashMap<>();

  private Consolidation() {}

  /** Those of one sheet come together. */
  static void of(Iterable<Encoded<ForecastParts>> gathered, Consumer<Draft> drafts) {
    Consolidation all = new Consolidation();
    List<ForecastParts.Sheet> sheets = new ArrayList<>();
    for (Encoded<ForecastParts> encoded : gathered) {
      ForecastParts parts = encoded.open();
      if (parts instanceof ForecastParts.Pieces some) {
        some.pieces().forEach(piece -> all.add(some.group(), piece));
      } else if (parts instanceof ForecastParts.Refusals refused) {
        refused.refusals().forEach(one -> drafts.accept(Draft.refused(refused.subject(), one)));
      } else {
        sheets.add((ForecastParts.Sheet) parts);
      }
    }
    for (ForecastParts.Sheet sheet : sheets) {
      sheet
          .requests()
          .forEach(
              request ->
                  drafts.accept(
                      new Draft(sheet.subject(), request.readers(), all.take(sheet, request))));
    }
  }

  private void add(String group, ForecastParts.Piece piece) {
    Sum sum = sums.computeIfAbsent(List.of(group, piece.request()), unused -> new Sum());
    // Of several faults the same one is reported, whichever came first.
    if (piece.stops() && (sum.fault == null || piece.fault().compareTo(sum.fault.fault()) < 0)) {
      sum.fault = piece;
    }
    sum.size = Math.max(sum.size, Arrays.stream(piece.points()).max().orElse(-1) + 1);
    sum.values = sum.values.atLeast(sum.size);
    for (int i = 0; i < piece.points().length; i++) {
      if (Double.isNaN(piece.values()[i])) {
        sum.missing.set(piece.points()[i]);
      } else {
        sum.values.add(piece.points()[i], piece.values()[i]);
      }
    }
    sum.choices.addAll(piece.choices());
    sum.engines += piece.engines();
    sum.unconverged += piece.unconverged();
    sum.seconds += piece.seconds();
  }

  private Draft.Outcome take(ForecastParts.Sheet sheet, ForecastParts.Request request) {
    Sum sum = requireNonNull(sums.remove(List.of(sheet.group(), request.number())));
    if (sum.fault != null) {
      return new Draft.Stopped(
          sum.fault.failed() ? Status.FAILED : Status.SKIPPED, sum.fault.fault());
    }
    double[][] layers = new double[request.layers()][sum.size / request.layers()];
    for (int i = 0; i < sum.size; i++) {
      layers[i % layers.length][i / layers.length] =
          sum.missing.get(i) ? Double.NaN : sum.values.get(i);
    }
    return new Draft.Made(
        sheet.actual(),
        request.schedule(),
        request.extras(),
        layers,
        sheet.meters(),
        sum.engines,
        sum.unconverged,
        sum.seconds,
        List.copyOf(sum.choices));
  }
}
