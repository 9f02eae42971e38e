package org.loadlab.io.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.loadlab.io.stored.StoredRow;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.evaluate.Metrics;

/** What buying from the quantiles would have saved, and how much a year's bill may vary. */
final class PurchaseFindings {

  private PurchaseFindings() {}

  static List<Finding> of(SourceReport source) {
    String chosen = source.recommended().map(Scoreboard.Row::technique).orElse("");
    boolean ranks = source.stored().run().rankNames().contains(Metrics.COST.name());
    Set<String> rivals = source.rivalIds();
    List<Finding> findings = new ArrayList<>();
    List<String> earning = new ArrayList<>();
    source
        .stored()
        .forEach(
            "purchase.csv",
            row -> {
              if (row.text("technique").equals(chosen)) {
                saving(row).ifPresent(findings::add);
                year(row).ifPresent(findings::add);
              }
              if (rivals.contains(row.text("technique"))
                  && row.number("perfect") - row.number("pointCost")
                      > 1e-9 * Math.abs(row.number("perfect"))) {
                earning.add(row.text("technique"));
              }
            });
    if (ranks && !earning.isEmpty()) {
      findings.add(
          new Finding(
              "Errors that pay",
              "At your prices the errors of "
                  + Wording.count(earning.size(), "technique")
                  + " earned money, so Cost rewards a bet on the prices as well as accuracy, and percentages of it mean little.",
              Finding.Kind.CAUTION));
    }
    return findings;
  }

  private static Optional<Finding> saving(StoredRow row) {
    double saving = row.number("saving");
    if (Double.isNaN(saving)) {
      return Optional.empty();
    }
    double low = row.number("savingLow");
    double high = row.number("savingHigh");
    return Optional.of(
        new Finding(
            "What to buy",
            "Buying from the recommended technique's quantiles, on average at the level "
                + Wording.percent(row.number("level"))
                + ", would have "
                + (saving < 0
                    ? "cost " + Wording.number(-saving) + " more than"
                    : "saved " + Wording.number(saving) + " over")
                + " buying its point forecast in the test"
                + (Double.isNaN(low)
                    ? ", which could not be tested."
                    : "; as a saving a year that is "
                        + Wording.number(row.number("yearlySaving"))
                        + " (90% interval: "
                        + Wording.number(low)
                        + " to "
                        + Wording.number(high)
                        + (low <= 0 && high >= 0 ? "), which may be luck." : ").")),
            Finding.Kind.ADVICE));
  }

  private static Optional<Finding> year(StoredRow row) {
    return Double.isNaN(row.number("yearlyLow"))
        ? Optional.empty()
        : Optional.of(
            Finding.fact(
                "A year's energy",
                "With the recommended technique, a year of days like the test's would cost "
                    + Wording.number(row.number("yearlyCost"))
                    + ", and nine such years in ten between "
                    + Wording.number(row.number("yearlyLow"))
                    + " and "
                    + Wording.number(row.number("yearlyHigh"))
                    + "."));
  }
}
