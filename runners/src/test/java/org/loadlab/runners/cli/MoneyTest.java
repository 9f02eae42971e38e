package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prices from files, on a simulated load that lies evenly within 20 kWh of its mean. */
class MoneyTest {
  private static final Instant START = Instant.parse("2023-01-02T00:00:00Z");
  private static final int HOURS = 24 * 150;
  private static final int TESTED = 24 * 56;
  private static final double[] NOISE = new Random(1).doubles(HOURS, -20, 20).toArray();
  private static final String PRICES =
      """
      prices:
        per: MWh
        contract: {path: prices.csv, columns: {value: "Day-ahead [EUR/MWh]"}, clock: UTC, issued: {at: "09:00", daysBefore: 1}}
        spot: {path: prices.csv, columns: {value: short}}
        surplus: {path: prices.csv, columns: {value: long}}
      """;

  @TempDir Path folder;

  /** It is negative at noon. */
  private static double ahead(int hour) {
    return hour % 24 == 12 ? -20 : 60 + hour / 24 % 9;
  }

  private void write(String name, String header, IntStream hours, IntFunction<String> cells)
      throws IOException {
    Files.writeString(
        folder.resolve(name),
        hours
            .mapToObj(t -> START.plusSeconds(3600L * t) + "," + cells.apply(t) + "\n")
            .collect(Collectors.joining("", "time," + header + "\n", "")));
  }

  /** A kWh too few loses 0.04 and one too many 0.01, so the best purchase is the 80% quantile. */
  private void writePrices(IntStream hours) throws IOException {
    write(
        "prices.csv",
        "Day-ahead [EUR/MWh],short,long",
        hours,
        t -> ahead(t) + "," + (ahead(t) + 40) + "," + (ahead(t) - 10));
  }

  private Path study(String rest) throws IOException {
    return Files.writeString(
        folder.resolve("study.yaml"),
        "sources: {s: {load: {path: load.csv, values: intervals}}}\n" + rest);
  }

  private Map<String, String> row(String table, String technique) throws IOException {
    return Outcome.table(folder.resolve("out/" + table + ".csv")).stream()
        .filter(row -> row.get("technique").equals(technique))
        .findFirst()
        .orElseThrow();
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void knownPricesGiveThePlantedPurchaseAndExportIsSold() throws IOException {
    write("load.csv", "kwh", IntStream.range(0, HOURS), t -> "" + (NOISE[t] - 5));
    writePrices(IntStream.range(0, HOURS).filter(t -> t != HOURS - 100));
    Path study =
        study(
            PRICES
                + """
        quantiles: [5%, 25%, 50%, 75%, 95%]
        metrics: [MAE]
        rank: {by: Cost}
        decisions: {issue: "10:00", holdout: 56d, algorithm: [naive, {class: seasonal-mean, period: 1h, count: 500}]}
        """);
    Path out = folder.resolve("out");
    Outcome run = Outcome.of("run", study, "--out", out).succeeded();
    Map<String, String> first = Outcome.table(out.resolve("fair-ranking.csv")).get(0);
    assertThat(first).containsEntry("comparedBy", "Cost").containsEntry("recommended", "true");
    assertThat(first.get("algorithm")).contains("seasonal-mean");
    String best = first.get("technique");

    Map<String, String> bill = row("costs", best);
    double perfect =
        IntStream.range(HOURS - TESTED, HOURS)
            .filter(t -> t != HOURS - 100)
            .mapToDouble(t -> ahead(t) / 1000 * (NOISE[t] - 5))
            .sum();
    assertThat(number(bill, "perfect")).isNegative().isCloseTo(perfect, within(1e-6));
    assertThat(number(row("scores", best), "Cost"))
        .isCloseTo((number(bill, "total") - perfect) / (TESTED - 1), within(1e-9))
        .isCloseTo(0.25, within(0.015));

    // At the median an hour's error costs 0.25 on average, and at the 80% quantile 0.16.
    Map<String, String> purchase = row("purchase", best);
    assertThat(purchase).containsEntry("unbilled", "1").containsEntry("atForecast", "0");
    assertThat(number(purchase, "level")).isCloseTo(0.8, within(1e-6));
    assertThat(number(purchase, "pointCost")).isCloseTo(number(bill, "total"), within(1e-6));
    assertThat(number(purchase, "saving") / TESTED).isCloseTo(0.09, within(0.015));
    assertThat(0.09 * 8766)
        .isBetween(number(purchase, "savingLow"), number(purchase, "savingHigh"));
    assertThat((run.out() + run.err()).replaceAll("\\s+", " "))
        .contains(
            "on average at the level 80%, would have saved", "a price is missing at up to 1 of");
    assertThat(Files.readString(out.resolve("run.json"))).contains("\"prices\"");
    assertThat(Outcome.of("report", out).succeeded().out()).contains("What to buy");

    Path tomorrow = folder.resolve("tomorrow.csv");
    Outcome.of("forecast", study, "--from", out, "--purchase", "--out", tomorrow).succeeded();
    assertThat(Outcome.table(tomorrow))
        .hasSize(24)
        .allSatisfy(
            hour ->
                assertThat(number(hour, "purchase"))
                    .isCloseTo(
                        0.75 * number(hour, "q75") + 0.25 * number(hour, "q95"), within(1e-6)));
    assertThat(
            Outcome.table(tomorrow).stream()
                .mapToDouble(hour -> number(hour, "purchase"))
                .average()
                .orElseThrow())
        .isCloseTo(7, within(1.5));
  }

  @Test
  void pricesThatCouldBeMisreadAreRefused() throws IOException {
    write("load.csv", "kwh", IntStream.range(0, 48), t -> "1");
    writePrices(IntStream.range(0, 48));
    assertThat(refusal(PRICES.replace("per: MWh", ""))).contains("Add per: MWh");
    assertThat(refusal(PRICES.replace("per: MWh", "per: kWh"))).contains("name says MWh");
    assertThat(refusal(PRICES.replace("clock: UTC,", ""))).contains("on which clock");
    assertThat(refusal(PRICES.replace("clock: UTC,", "delay: 1h,"))).contains("Keep one of them");
    assertThat(refusal("rank: {by: Cost}")).contains("the metric Cost needs prices");
    Path prices = folder.resolve("prices.csv");
    String sound = Files.readString(prices);
    Files.writeString(prices, sound.replace("Z,", ","));
    assertThat(refusal(PRICES)).contains("prices.spot", "name no zone");
    Files.writeString(prices, sound + START + ",1,2,3\n");
    assertThat(refusal(PRICES)).contains("some times have several prices");
  }

  private String refusal(String rest) throws IOException {
    return Outcome.of("check", study(rest)).refusal();
  }

  @Tag("slow")
  @Test
  void inANetworkOnlyTheTotalIsBought() throws IOException {
    write(
        "load.csv",
        "north,south",
        IntStream.range(0, 24 * 30),
        t -> (100 + NOISE[t]) + "," + (50 + NOISE[t + 999]));
    Path out = folder.resolve("out");
    Outcome.of(
            "run",
            study(
                """
        prices: {contract: 0.1, spot: 0.3}
        metrics: [Cost]
        decisions: {target: [total, {levels: [meter]}], updateCycle: 1d, holdout: 7d, algorithm: naive}
        """),
            "--out",
            out)
        .succeeded();
    for (Map.Entry<String, String> column :
        Map.of("scores", "Cost", "costs", "total", "purchase", "yearlyCost").entrySet()) {
      List<Map<String, String>> both = Outcome.table(out.resolve(column.getKey() + ".csv"));
      assertThat(both).hasSize(2);
      assertThat(number(both.get(1), column.getValue()))
          .isPositive()
          .isCloseTo(number(both.get(0), column.getValue()), withinPercentage(1e-7));
    }
  }
}
