package org.loadlab.io.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.compare.Twins;
import org.loadlab.transforms.technique.Decision;

/** Numbers, scores and techniques as a sentence gives them. */
record Wording(Twins twins, String loadUnit) {
  static final double SIGNIFICANT = 0.05;
  private static final Map<String, String> UNITS =
      Map.of(
          "SAE MAE MdAE GMAE MaxAE RMSE ME Pinball CRPS Winkler PeakMAE",
          "@",
          "PeakTiming",
          "h",
          "SSE MSE MdSE GMSE",
          "@²",
          "SMinkowski3 MMinkowski3 MdMinkowski3",
          "@³",
          "MAPE MdAPE RMSPE RMdSPE SMAPE SMdAPE RAE RSE RRSE",
          "%");

  static Wording of(SourceReport source) {
    return new Wording(source.twins(), source.unit());
  }

  /** A metric's unit, if it has one. */
  String unit(String metric) {
    return UNITS.entrySet().stream()
        .filter(
            entry ->
                List.of(entry.getKey().split(" ", -1))
                    .contains(metric.replaceFirst("^Winkler\\..*", "Winkler")))
        .map(Map.Entry::getValue)
        .filter(unit -> !unit.contains("@") || !loadUnit.isEmpty())
        .map(unit -> unit.replace("@", loadUnit))
        .findFirst()
        .orElse("");
  }

  String score(String metric, double value) {
    String unit = unit(metric);
    return number(value) + (unit.isEmpty() || unit.equals("%") ? unit : " " + unit);
  }

  /** The size of a difference between scores, with the metric's name. */
  String gap(String metric, double value) {
    return difference(metric, value) + " of " + metric;
  }

  /** The same without the name. */
  String difference(String metric, double value) {
    return unit(metric).equals("%")
        ? number(Math.abs(value)) + " points"
        : score(metric, Math.abs(value));
  }

  /** The algorithm, and its option of every other decision that makes a difference to it. */
  String technique(Scoreboard.Row row) {
    return technique(row, List.of());
  }

  /** The same without some decisions. */
  String technique(Scoreboard.Row row, List<Decision<?>> unsaid) {
    return twins.name(row, unsaid);
  }

  String technique(String id) {
    return twins.name(id);
  }

  static String list(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** Three significant digits, or all the whole ones. */
  static String number(double value) {
    double size = Math.abs(value);
    if (size >= 1e12 || (size < 1e-6 && size > 0) || !Double.isFinite(value)) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    return size >= 1000
        ? String.format(Locale.ROOT, "%,.0f", value)
        : new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  static String percent(double share) {
    double size = 100 * Math.abs(share);
    return String.format(Locale.ROOT, size >= 9.95 || size == 0 ? "%,.0f%%" : "%.1f%%", size);
  }

  /** The end of a sentence on a difference, given its test. */
  static String luck(double pValue) {
    return Double.isNaN(pValue)
        ? "."
        : "; that "
            + (pValue < SIGNIFICANT ? "is unlikely to be" : "may be")
            + " luck (Diebold-Mariano, p "
            + (pValue < 0.001 ? "< 0.001" : String.format(Locale.ROOT, "= %.3f", pValue))
            + ").";
  }

  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
