package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sixty mornings of a simulated town on which things go wrong, with all that is kept in an object
 * store.
 */
@Tag("slow")
class MorningsReplayTest {
  private static final ZoneId ZONE = ZoneId.of("Europe/London");
  private static final LocalDate FIRST_READING = LocalDate.parse("2023-01-02");
  private static final LocalDate FIRST_MORNING = LocalDate.parse("2023-02-13");
  private static final LocalDate SHORT_DAY = LocalDate.parse("2023-03-26");
  private static final int MORNINGS = 60;
  private static final int METERS = 8;
  private static final int DEAD = 2;
  private static final int DIES_ON = 20;
  private static final int SHIFTED = 5;
  private static final int SHIFTS_ON = 52;
  private static final Set<Integer> LATE_ON = Set.of(5, 17, 18, 41);
  private static final int NO_WEATHER_ON = 30;
  private static final String HOME = "bucket://replay/";

  private static final String STUDY =
      """
      sources:
        town:
          load: load.csv
          calendar: Europe/London
          series:
            temperature: {forecasts: {path: runs.csv, columns: {time: valid, value: temperature, issued: run}}}
      predictorSets: {p: {load: {targetLags: [1w]}, hourOfDay: {coding: cyclic}, temperature: {}}}
      quantiles: [10%, 90%]
      metrics: [MAE, Coverage.c80]
      fallback: [seasonal-naive]
      decisions:
        {target: each, issue: "10:00", delay: 2h, algorithm: linreg, predictors: p, holdout: 7d, retrain: 14d}
      """;

  @TempDir Path folder;

  private final Random random = new Random(19);
  private final double[] noise = random.doubles(METERS * 24L * 110).toArray();

  @AfterEach
  void emptyTheStore() {
    Bucket.beforeEachChange = () -> {};
    Bucket.OBJECTS.keySet().removeIf(name -> name.startsWith(HOME));
  }

  private static Instant issue(int morning) {
    return FIRST_MORNING.plusDays(morning).atTime(10, 0).atZone(ZONE).toInstant();
  }

  private static Instant midnight(LocalDate day) {
    return day.atStartOfDay(ZONE).toInstant();
  }

  private static Stream<Instant> hours(Instant from, Instant to) {
    return Stream.iterate(from, to::isAfter, time -> time.plusSeconds(3600));
  }

  private static double temperature(Instant time) {
    return 8 + 6 * Math.sin(time.getEpochSecond() / 150_000.0);
  }

  private String reading(int meter, Instant time) {
    if (meter == DEAD && time.isAfter(issue(DIES_ON))) {
      return "";
    }
    int hour = (int) Duration.between(midnight(FIRST_READING), time).toHours();
    double habit = 0.5 * Math.sin(Math.PI * (time.atZone(ZONE).getHour() + meter) / 12);
    double shift = meter == SHIFTED && time.isAfter(issue(SHIFTS_ON)) ? 0.6 : 0;
    return Double.toString(
        3 + habit - 0.08 * temperature(time) + 0.5 * noise[METERS * hour + meter] + shift);
  }

  /**
   * The files as they are on a morning. Each weather run reaches just to the end of the next day.
   */
  private void arrive(int morning) throws IOException {
    Instant end = issue(morning).minus(Duration.ofHours(LATE_ON.contains(morning) ? 20 : 2));
    StringBuilder load = new StringBuilder("time,meter,kwh\n");
    for (int meter = 0; meter < METERS; meter++) {
      for (Instant time : hours(midnight(FIRST_READING), end).toList()) {
        String kwh = reading(meter, time);
        load.append(kwh.isEmpty() ? "" : time + ",simulated-" + meter + "," + kwh + "\n");
      }
    }
    Files.writeString(folder.resolve("load.csv"), load);
    StringBuilder runs = new StringBuilder("run,valid,temperature\n");
    for (LocalDate day :
        FIRST_READING.minusDays(1).datesUntil(FIRST_MORNING.plusDays(morning + 1L)).toList()) {
      if (!day.equals(FIRST_MORNING.plusDays(NO_WEATHER_ON))) {
        Instant run = midnight(day);
        hours(run, midnight(day.plusDays(2)))
            .forEach(time -> runs.append(run + "," + time + "," + temperature(time) + "\n"));
      }
    }
    Files.writeString(folder.resolve("runs.csv"), runs);
  }

  private Outcome forecast(int morning) {
    return Outcome.of(
        "forecast",
        folder.resolve("study.yaml"),
        "--from",
        folder.resolve("run"),
        "--at",
        issue(morning),
        "--models",
        HOME + "models",
        "--ledger",
        HOME + "ledger",
        "--out",
        HOME + "next.csv",
        "--",
        Bucket.FLAG);
  }

  /**
   * To the store, a killed job is one that changes nothing more, and so does not tidy up either.
   */
  private int forecastKilledAfter(int changes, int morning) {
    AtomicInteger made = new AtomicInteger();
    Bucket.beforeEachChange =
        () -> {
          if (made.incrementAndGet() > changes) {
            throw new IllegalStateException("killed");
          }
        };
    Outcome outcome = forecast(morning);
    if (made.get() <= changes) {
      outcome.succeeded();
    }
    return made.get();
  }

  private List<Map<String, String>> stored(String name) throws IOException {
    return Outcome.table(
        Files.write(
            folder.resolve(name.substring(name.lastIndexOf('/') + 1)), Bucket.OBJECTS.get(name)));
  }

  private static void assertWhole(List<Map<String, String>> forecast, int morning) {
    LocalDate covered = FIRST_MORNING.plusDays(morning + 1L);
    assertThat(forecast)
        .as("the forecast of %s", covered)
        .hasSize(METERS * (covered.equals(SHORT_DAY) ? 23 : 24))
        .allSatisfy(
            row -> {
              assertThat(row.get("time")).startsWith(covered.toString());
              assertThat(OffsetDateTime.parse(row.get("issued")).toInstant())
                  .isEqualTo(issue(morning));
              assertThat(List.of(row.get("forecast"), row.get("q10"), row.get("q90")))
                  .doesNotContain("");
            });
  }

  private static long seriesThatFellBack(List<Map<String, String>> forecast) {
    return forecast.stream()
        .filter(row -> !row.get("basis").isEmpty())
        .map(row -> row.get("meter"))
        .distinct()
        .count();
  }

  @Test
  void everyMorningHasAWholeForecastThatIsRecordedOnceAndTheShiftIsNamed() throws IOException {
    Files.writeString(folder.resolve("study.yaml"), STUDY);
    arrive(0);
    Outcome.of("run", folder.resolve("study.yaml"), "--out", folder.resolve("run")).succeeded();

    List<List<Map<String, String>>> published = new ArrayList<>();
    int changes = 10;
    for (int morning = 0; morning < MORNINGS; morning++) {
      arrive(morning);
      if (morning % 4 == 0) {
        // Every other kill comes among the last changes, when the table and the ledger are written.
        forecastKilledAfter(changes - 1 - random.nextInt(morning % 8 == 0 ? changes : 9), morning);
        if (Bucket.OBJECTS.containsKey(HOME + "next.csv")) {
          assertThat(stored(HOME + "next.csv").size()).isIn(METERS * 23, METERS * 24);
        }
      }
      changes = forecastKilledAfter(Integer.MAX_VALUE, morning);
      List<Map<String, String>> forecast = stored(HOME + "next.csv");
      assertWhole(forecast, morning);
      if (morning != DIES_ON + 1) {
        assertThat(seriesThatFellBack(forecast))
            .as("morning %d", morning)
            .isEqualTo(morning == NO_WEATHER_ON ? METERS : morning > DIES_ON ? 1 : 0);
      }
      published.add(forecast);
    }

    List<String> issues =
        Bucket.OBJECTS.keySet().stream()
            .filter(name -> name.startsWith(HOME + "ledger/issues/") && name.endsWith(".csv.gz"))
            .toList();
    assertThat(issues).hasSize(MORNINGS);
    for (int morning = 0; morning < MORNINGS; morning++) {
      assertThat(stored(issues.get(morning)))
          .as("morning %d", morning)
          .zipSatisfy(
              published.get(morning),
              (recorded, sent) -> assertThat(recorded).containsAllEntriesOf(sent));
    }

    arrive(MORNINGS);
    Outcome scored =
        Outcome.of(
            "score",
            folder.resolve("study.yaml"),
            "--ledger",
            HOME + "ledger",
            "--alert",
            "--out",
            folder.resolve("live"),
            "--",
            Bucket.FLAG);
    assertThat(scored.status()).as(scored.err()).isEqualTo(3);
    assertThat(Outcome.table(folder.resolve("live/drift.csv")))
        .extracting(row -> row.get("meter"))
        .containsExactly("simulated-" + SHIFTED);
    Map<String, String> all = Outcome.table(folder.resolve("live/live-scores.csv")).get(2);
    assertThat(all)
        .containsEntry("window", "all")
        .containsEntry("fellBack", Integer.toString(24 * (METERS - 1)));
    assertThat(Double.parseDouble(all.get("Coverage.c80"))).isBetween(0.7, 0.9);
  }
}
