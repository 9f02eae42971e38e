package org.loadlab.pipelines.study;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loadlab.io.format.Description;
import org.loadlab.io.read.FileReport;
import org.loadlab.io.read.MeterIO;
import org.loadlab.io.source.IssueSettings;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.money.Market;
import org.loadlab.transforms.money.Price;
import org.loadlab.transforms.preprocess.IssueRule;
import org.loadlab.transforms.series.Count;
import org.loadlab.transforms.series.Counts;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Share;

/** Reads a study's {@code prices}, and the files that they name. */
final class PriceReader {
  private static final Pattern UNIT = Pattern.compile("(?i)([km])w[ ._-]?h");

  private final Node prices;
  private final SourceReader paths;
  private final Consumer<String> warn;
  private final List<FileReport> files = new ArrayList<>();

  PriceReader(Node prices, SourceReader paths, Consumer<String> warn) {
    this.prices = prices.withKeys(StudySchema.PRICES.keys());
    this.paths = paths;
    this.warn = warn;
  }

  Market read() {
    if (prices.find("shortfall").isPresent() != prices.find("spotLimit").isPresent()) {
      throw prices.fault(
          "the shortfall price applies beyond the spot limit, and only one of them is given",
          "Give both shortfall and spotLimit, or neither");
    }
    Price contract = price(prices.get("contract"));
    Price spot = price(prices.get("spot"));
    return new Market(
        contract,
        spot,
        prices.find("shortfall").map(this::price).orElse(spot),
        prices.find("surplus").map(this::price).orElse(Market.NOTHING),
        prices.find("surplus").isPresent(),
        prices
            .find("spotLimit")
            .map(limit -> limit.as(Share::parse).of(1_000_000) / 1e6)
            .orElse(Double.POSITIVE_INFINITY),
        prices.find("perMeter").map(PriceReader::amount).orElse(0.0),
        prices.find("perReading").map(PriceReader::amount).orElse(0.0));
  }

  /** Those that {@link #read} opened. */
  List<FileReport> files() {
    return List.copyOf(files);
  }

  private Price price(Node node) {
    double kwh =
        prices.find("per").filter(per -> per.oneOf("kwh", "mwh").equals("mwh")).isPresent()
            ? 1000
            : 1;
    if (!node.isMap()) {
      if (!node.text().matches("-?(\\d{1,12}\\.?\\d*|\\.\\d+)([eE]-\\d{1,2})?")) {
        throw node.fault(
            Names.quote(node.text()) + " is not a price",
            "Write a number with no currency, or {path: prices.csv, columns: {value: NAME}}");
      }
      return new Price.Fixed(Double.parseDouble(node.text()) / kwh);
    }
    Source source = SourceReader.withIssueRule(paths.files(node, SourceShapes.PRICE), node);
    requireUnit(node.get("columns").get("value"));
    return new Price.Varying(series(node, source), 1 / kwh, publication(node, source));
  }

  private void requireUnit(Node column) {
    String per =
        prices
            .find("per")
            .orElseThrow(
                () ->
                    prices.fault(
                        "a price comes from a file, and it is not said what amount of energy it is for",
                        "Add per: MWh or per: kWh, which holds for all the prices of energy"))
            .text();
    Matcher stated = UNIT.matcher(column.text());
    if (stated.find() && !per.equalsIgnoreCase(stated.group(1) + "wh")) {
      throw column.fault(
          "the column's name says " + stated.group() + ", and the prices are per " + per,
          "Correct per, and give all the prices of energy in that unit");
    }
  }

  private Covariate series(Node node, Source source) {
    MeterIO.Contents<Covariate> read = node.check(() -> MeterIO.readSeries("price", source).here());
    for (FileReport file : read.files()) {
      if (file.description().assumptions().contains(Description.NO_ZONE)) {
        throw node.fault(
            "the stamps in " + Names.printable(file.name()) + " name no zone",
            "Set clock, such as UTC or Europe/Berlin");
      }
      file.description()
          .assumptions()
          .forEach(assumed -> warn.accept(Names.printable(file.name()) + ": " + assumed));
      files.add(file);
    }
    List<Covariate> found = read.data().stream().filter(station -> station.size() > 0).toList();
    if (found.isEmpty()) {
      throw node.fault("the column has no prices", "Check the file, and columns.value");
    }
    // Files that name no area are each a station, and together one series.
    SortedMap<Long, Double> byTime = new TreeMap<>();
    for (Covariate station : found) {
      boolean conflicts = station.counts().get(Count.CONFLICTS) > 0;
      for (int i = 0; i < station.size(); i++) {
        Double other = byTime.put(station.time(i), station.value(i));
        conflicts |= other != null && other != station.value(i);
      }
      if (conflicts) {
        throw node.fault(
            "some times have several prices",
            "Keep one area and one price for each time, and see that clock is right");
      }
    }
    return new Covariate(
        "price",
        "",
        byTime.keySet().stream().mapToLong(time -> time).toArray(),
        byTime.values().stream().mapToDouble(value -> value).toArray(),
        found.stream().mapToLong(Covariate::spacing).min().orElseThrow(),
        Counts.NONE);
  }

  private static Price.Publication publication(Node node, Source source) {
    boolean known = node.find("known").filter(Node::flag).isPresent();
    Optional<IssueRule> rule = IssueSettings.rule(source, null);
    Optional<Duration> delay = node.find("delay").map(late -> late.as(IssueSettings::duration));
    if (Stream.of(known, rule.isPresent(), delay.isPresent()).filter(given -> given).count() > 1) {
      throw node.fault(
          "known, issued and delay each say when the price is published", "Keep one of them");
    }
    if (rule.isEmpty()) {
      long late = delay.orElse(Duration.ZERO).toSeconds();
      return known ? Price.Publication.ALWAYS : (from, to) -> to + late;
    }
    IssueRule issued = rule.get();
    Optional<ZoneId> clock = source.get("clock", ZoneId.class);
    if (clock.isEmpty() && issued instanceof IssueRule.Daily) {
      throw node.get("issued")
          .fault(
              "it is not said on which clock the price is published",
              "Set clock, such as UTC or Europe/Berlin");
    }
    ZoneId zone = clock.orElse(ZoneOffset.UTC);
    boolean atEnd = source.get("stamp", Source.Stamp.class).equals(Optional.of(Source.Stamp.END));
    return (from, to) -> issued.issued(atEnd ? to : from, from, zone);
  }

  private static double amount(Node node) {
    if (!node.text().matches("(\\d{1,12}\\.?\\d*|\\.\\d+)([eE]-\\d{1,2})?")) {
      throw node.fault(
          Names.quote(node.text()) + " is not a price",
          "Write a number of 0 or more, with no currency");
    }
    return Double.parseDouble(node.text());
  }
}
