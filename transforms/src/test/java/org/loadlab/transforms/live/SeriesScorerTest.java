package org.loadlab.transforms.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.series.Level;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Technique;

class SeriesScorerTest {
  private static final ZonedDateTime START = ZonedDateTime.parse("2024-01-01T00:00Z");
  private static final int DAYS = 40;
  private static final Series TENS =
      Series.of(
          "a", START, Step.parse("1h"), DoubleStream.generate(() -> 10).limit(24 * DAYS).toArray());

  /**
   * One day's forecast, issued so many hours before it, with an interval of 2 either way if asked.
   */
  private static IssuedBlock issue(
      int day, int hoursBefore, int stride, double value, boolean interval, boolean recorded) {
    long start = START.plusDays(day).toEpochSecond();
    int size = 24 / stride;
    return new IssuedBlock(
        "file" + value,
        recorded,
        "t",
        new SeriesName("", "a"),
        null,
        interval ? List.of(0.1, 0.9) : List.of(),
        LongStream.generate(() -> start - 3600L * hoursBefore).limit(size).toArray(),
        LongStream.generate(() -> IssuedBlock.UNSTATED).limit(size).toArray(),
        LongStream.range(0, size).map(i -> start + 3600 * i * stride).toArray(),
        DoubleStream.generate(() -> value).limit(size).toArray(),
        IntStream.range(0, interval ? 2 * size : 0)
            .mapToDouble(i -> value + (i % 2 == 0 ? -2 : 2))
            .toArray(),
        new BitSet());
  }

  private static LiveSeries score(IssuedBlock... blocks) {
    return new SeriesScorer(
            new Issuer("t", Technique.defaults(), List.of(0.1, 0.9)),
            List.of(Metrics.named("MAE"), Metrics.named("Coverage.c80")),
            Level.NONE,
            "a",
            TENS)
        .score(List.of(blocks));
  }

  /** Of forecasts that were too low by so much on each of the last days. */
  private static LiveSeries withErrors(double... errors) {
    return score(
        IntStream.range(0, errors.length)
            .mapToObj(i -> issue(DAYS - errors.length + i, 14, 1, 10 - errors[i], false, true))
            .toArray(IssuedBlock[]::new));
  }

  @Test
  void windowsEndWithTheReadingsAndCoverageIsOfThePointsThatHaveQuantiles() {
    LiveSeries live =
        score(
            issue(9, 14, 1, 19, true, true),
            issue(32, 14, 1, 15, true, true),
            issue(33, 14, 1, 11, true, true),
            issue(39, 14, 1, 13, false, true),
            issue(40, 14, 1, 0, true, true));

    assertThat(live.windows().values())
        .extracting(
            own ->
                List.of(
                    (double) own.score().points(),
                    own.score().value("MAE"),
                    own.score().value("Coverage.c80")))
        .containsExactly(
            List.of(48.0, 2.0, 1.0), List.of(72.0, 3.0, 0.5), List.of(96.0, 4.5, 1 / 3.0));
    assertThat(live.unread()).isEqualTo(24);
  }

  @Test
  void aForecastOfAStepThatWasOverIsNotScored() {
    LiveSeries live = score(issue(39, -10, 1, 11, false, false));

    assertThat(live.late()).isEqualTo(10);
    assertThat(live.in(LiveWindow.ALL).orElseThrow().score().points()).isEqualTo(14);
  }

  @Test
  void twoVersionsOfAnIssueAndForecastsOfLongerStepsAreRefused() {
    assertThatThrownBy(
            () -> score(issue(39, 14, 1, 11, false, false), issue(39, 14, 1, 12, false, false)))
        .hasMessageContaining("two forecasts");
    assertThatThrownBy(() -> score(issue(39, 14, 2, 20, false, false)))
        .hasMessageContaining("a multiple of 2 steps");
  }

  @Test
  void driftIsErrorThatIsBothFarAndSteadilyAboveThePromise() {
    assertThat(ErrorDrift.of(withErrors(2, 2.2, 1.8, 2, 2.1, 1.9, 2), 1))
        .hasValueSatisfying(drift -> assertThat(drift.bias()).isCloseTo(2, within(1e-9)));
    assertThat(ErrorDrift.of(withErrors(1, 1, 1, 9, 1, 1, 1), 1)).as("one bad day").isEmpty();
    assertThat(ErrorDrift.of(withErrors(1.3, 1.3, 1.3, 1.3, 1.3, 1.3, 1.3), 1))
        .as("a little worse")
        .isEmpty();
    assertThat(ErrorDrift.of(withErrors(5, 5), 1)).as("too few days").isEmpty();
  }

  @Test
  void withoutAPromiseTheEarlierDaysAreWhatIsExpected() {
    assertThat(ErrorDrift.of(withErrors(1, 1, 1, 1, 1, 1, 1, 3, 3, 3, 3, 3, 3, 3), Double.NaN))
        .hasValueSatisfying(drift -> assertThat(drift.ratio()).isEqualTo(3));
    assertThat(ErrorDrift.of(withErrors(1, 3, 3, 3, 3, 3, 3, 3), Double.NaN)).isEmpty();
  }

  @Test
  void theChanceOfPassingALimitLiesOnTheLineBetweenTwoQuantiles() {
    List<Double> levels = List.of(0.1, 0.5, 0.9);
    List<Double> quantiles = List.of(10.0, 20.0, 40.0);

    assertThat(LimitRisk.of(0, 25, 20, levels, quantiles).chance()).isCloseTo(0.4, within(1e-12));
    assertThat(LimitRisk.of(0, 41, 20, levels, quantiles).bound()).isEqualTo(LimitRisk.Bound.UNDER);
    assertThat(LimitRisk.of(0, 9, 20, levels, quantiles))
        .isEqualTo(new LimitRisk(0, 0.9, LimitRisk.Bound.OVER));
    assertThat(LimitRisk.of(0, 9, 20, List.of(), List.of()))
        .isEqualTo(new LimitRisk(0, 1, LimitRisk.Bound.NO_QUANTILES));
  }
}
