package org.loadlab.transforms.evaluate;

import static org.loadlab.transforms.evaluate.Metric.Better.HIGHER;
import static org.loadlab.transforms.evaluate.Metric.Better.NEARER_ZERO;

import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;

/** The metrics by name. {@code docs/metrics.md} defines them. */
public final class Metrics {
  private static final double DEFAULT_TOLERANCE = 0.05;
  private static final Pattern WITH_TOLERANCE =
      Pattern.compile("(TOLERANCE|NAREC)\\.t(\\d{1,12}(?:\\.\\d{1,12})?)");

  private static final PointLoss ABSOLUTE = (e, i) -> Math.abs(e.error(i));
  private static final PointLoss SQUARED = (e, i) -> square(e.error(i));
  private static final PointLoss CUBED = (e, i) -> square(e.error(i)) * Math.abs(e.error(i));
  private static final PointLoss RELATIVE =
      (e, i) -> e.actual(i) == 0 ? 0 : Math.abs(e.error(i) / e.actual(i));
  private static final PointLoss SQUARED_RELATIVE = (e, i) -> square(RELATIVE.at(e, i));
  private static final PointLoss SYMMETRIC = Errors::symmetric;

  private static final List<Metric> ACCURACY =
      List.of(
          new Formula("SAE", e -> e.absolute().sum(1)).of(ABSOLUTE),
          new Formula("MAE", e -> e.absolute().mean(1)).of(ABSOLUTE),
          new Formula("MdAE", e -> e.absolute().median(1)),
          new Formula("GMAE", e -> e.absolute().geometricMean()),
          new Formula("MaxAE", e -> e.absolute().largest()),
          new Formula("SSE", e -> e.absolute().sum(2)).of(SQUARED),
          new Formula("MSE", e -> e.absolute().mean(2)).of(SQUARED),
          new Formula("MdSE", e -> e.absolute().median(2)),
          new Formula("GMSE", e -> square(e.absolute().geometricMean())),
          new Formula("RMSE", e -> Math.sqrt(e.absolute().mean(2))).of(SQUARED),
          new Formula("SMinkowski3", e -> e.absolute().sum(3)).of(CUBED),
          new Formula("MMinkowski3", e -> e.absolute().mean(3)).of(CUBED),
          new Formula("MdMinkowski3", e -> e.absolute().median(3)),
          new Formula("ME", NEARER_ZERO, e -> e.sum(e::error) / e.size()),
          new Formula("MRE", NEARER_ZERO, e -> e.sum(e::error) / e.sizes().sum(1)),
          new Formula("RAE", e -> 100 * e.absolute().sum(1) / e.spread().sum(1)).of(ABSOLUTE),
          new Formula("RSE", e -> 100 * unexplained(e)).of(SQUARED),
          new Formula("RRSE", e -> 100 * Math.sqrt(unexplained(e))).of(SQUARED),
          new Formula("COR", HIGHER, Errors::correlation),
          new Formula("R2", HIGHER, e -> square(e.correlation())),
          new Formula("q2cor", e -> 1 - square(e.correlation())),
          new Formula("Q2sse", Metrics::unexplained).of(SQUARED),
          new Formula("NSE", HIGHER, e -> 1 - unexplained(e)).of(SQUARED),
          new Formula("MAPE", e -> 100 * e.relative().mean(1)).of(RELATIVE),
          new Formula("MdAPE", e -> 100 * e.relative().median(1)),
          new Formula("RMSPE", e -> 100 * Math.sqrt(e.relative().mean(2))).of(SQUARED_RELATIVE),
          new Formula("RMdSPE", e -> 100 * Math.sqrt(e.relative().median(2))),
          new Formula("HRMSE", e -> Math.sqrt(e.relative().mean(2))).of(SQUARED_RELATIVE),
          new Formula("SMAPE", e -> 200 * e.symmetric().mean(1)).of(SYMMETRIC),
          new Formula("SMdAPE", e -> 200 * e.symmetric().median(1)),
          new Formula("NMAE", e -> e.absolute().sum(1) / e.sizes().sum(1)).of(ABSOLUTE),
          new Formula("NRMSE", e -> Math.sqrt(e.absolute().sum(2) / e.sizes().sum(2))).of(SQUARED),
          tolerant("TOLERANCE", e -> DEFAULT_TOLERANCE * e.sizes().mean(1)),
          tolerant("NAREC", e -> DEFAULT_TOLERANCE * e.sizes().mean(1)),
          new Formula("MASE", e -> e.absolute().mean(1) / e.scales().difference()).of(ABSOLUTE),
          new Formula("MASEs", e -> e.absolute().mean(1) / e.scales().seasonalDifference())
              .of(ABSOLUTE),
          new Formula("MASEmean", e -> e.absolute().mean(1) / e.scales().deviation()).of(ABSOLUTE),
          new Formula("RelMAE", e -> e.against(false)).of(Errors::whereNaive),
          new Formula("Skill", HIGHER, e -> 1 - e.against(true)).of(Errors::whereSeasonal));

  private static final PointLoss SQUARED_WHERE_NAIVE = (e, i) -> square(e.whereNaive(i));

  /** It stands for the metric by name, as in a stored run. Only a study's prices can score it. */
  @Internal public static final Metric COST = Formula.meanOf("Cost", (e, i) -> Double.NaN);

  /** Those that are scored only if they are named. */
  private static final List<Metric> ON_REQUEST =
      Stream.concat(
              Stream.of(
                  new Formula("rMAE", e -> e.absolute().mean(1) / e.range()).of(ABSOLUTE),
                  new Formula("MRAE", e -> e.overNaive().mean(1)).of((e, i) -> e.overNaive(i)),
                  new Formula("MdRAE", e -> e.overNaive().median(1)),
                  new Formula("GMRAE", e -> e.overNaive().geometricMean()),
                  new Formula(
                          "RelRMSE",
                          e ->
                              Math.sqrt(
                                  e.sum(i -> SQUARED_WHERE_NAIVE.at(e, i))
                                      / e.sum(i -> square(e.naiveError(i)))))
                      .of(SQUARED_WHERE_NAIVE)),
              Stream.concat(PeakMetrics.DAILY.stream(), Stream.of(COST)))
          .toList();

  private static final Set<String> ROOTS =
      Set.of("RMSE", "RRSE", "RMSPE", "HRMSE", "NRMSE", "RelRMSE");

  private Metrics() {}

  /** The usual metrics and penalties, and any metric registered from another jar. */
  public static List<Metric> all() {
    return Stream.of(
            ACCURACY.stream(), Penalties.usualNames().stream().map(Metrics::named), registered())
        .flatMap(some -> some)
        .toList();
  }

  /** The same, and the metrics of quantiles at some rising levels. */
  public static List<Metric> all(List<Double> levels) {
    return Stream.concat(all().stream(), QuantileMetrics.at(levels).stream()).toList();
  }

  /** The name of every metric, with one example of each kind that takes a number. */
  @Internal
  public static List<String> names() {
    return Stream.concat(
            Stream.concat(all(List.of(0.1, 0.9)).stream(), ON_REQUEST.stream()).map(Metric::name),
            Stream.of("Exceed.l100", "ExceedPrecision.l100", "ExceedRecall.l100"))
        .distinct()
        .toList();
  }

  /** One metric, which is refused if it needs quantiles at other levels than these. */
  @Internal
  public static Metric named(String name, List<Double> levels) {
    Metric metric = named(name);
    QuantileMetrics.require(metric, levels);
    return metric;
  }

  /** The power of its mean loss with which a metric's score grows. */
  @Internal
  public static double power(Metric metric) {
    return ROOTS.contains(metric.name()) ? 0.5 : 1;
  }

  /** One metric, such as {@code MAPE}, {@code PM.r15.3.1} or {@code TOLERANCE.t0.5}. */
  public static Metric named(String name) {
    Matcher tolerance = WITH_TOLERANCE.matcher(name);
    if (tolerance.matches()) {
      double given = Double.parseDouble(tolerance.group(2));
      return tolerant(name, errors -> given);
    }
    return ACCURACY.stream()
        .filter(metric -> metric.name().equals(name))
        .findFirst()
        .or(() -> Penalties.named(name))
        .or(() -> registered().filter(metric -> metric.name().equals(name)).findFirst())
        // A jar's metric keeps a name that a later release also gave to one of its own.
        .or(() -> ON_REQUEST.stream().filter(metric -> metric.name().equals(name)).findFirst())
        .or(() -> QuantileMetrics.named(name))
        .or(() -> PeakMetrics.named(name))
        .orElseThrow(() -> Names.unknown("metric", name, names()));
  }

  private static Stream<Metric> registered() {
    return ServiceLoader.load(Metric.class).stream().map(ServiceLoader.Provider::get);
  }

  private static Metric tolerant(String name, ToDoubleFunction<Errors> tolerance) {
    boolean area = name.startsWith("NAREC");
    return new Formula(
            name,
            HIGHER,
            errors -> {
              double limit = tolerance.applyAsDouble(errors);
              if (!area) {
                return errors.sum(i -> Math.abs(errors.error(i)) <= limit ? 1 : 0) / errors.size();
              }
              return limit == 0
                  ? Double.NaN
                  : errors.sum(i -> Math.max(0, 1 - Math.abs(errors.error(i)) / limit))
                      / errors.size();
            })
        .of(
            (errors, i) -> {
              double limit = tolerance.applyAsDouble(errors);
              double size = Math.abs(errors.error(i));
              return size > limit ? 1 : area && size > 0 ? size / limit : 0;
            });
  }

  private static double unexplained(Errors errors) {
    return errors.absolute().sum(2) / errors.spread().sum(2);
  }

  private static double square(double value) {
    return value * value;
  }
}
