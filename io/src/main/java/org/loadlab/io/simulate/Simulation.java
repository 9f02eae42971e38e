package org.loadlab.io.simulate;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableBiFunction;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Appliance;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.SeriesCoder;
import org.loadlab.transforms.series.Step;

/**
 * A simulated town in the south of England, read every half hour from Monday 2 January 2023. A
 * household depends only on the seed, its number and the days.
 */
public final class Simulation implements Serializable {
  /** The zone that the households live in. */
  public static final ZoneId ZONE = ZoneId.of("Europe/London");

  /** The code of the holidays that they keep. */
  public static final String HOLIDAYS = "GB-ENG";

  static final int SLOTS = 48;
  static final String STATION = "simulated-station";

  private static final int MOST_METERS = 1_000_000;
  private static final int MOST_DAYS = 3660;
  private static final int METERS_PER_BUNDLE = 500;
  private static final ZonedDateTime START = LocalDate.of(2023, 1, 2).atStartOfDay(ZONE);

  private final int meters;
  private final int days;
  private final long seed;

  private Simulation(int meters, int days, long seed) {
    this.meters = meters;
    this.days = days;
    this.seed = seed;
  }

  /** So many households for so many days, with the seed 1. */
  public static Simulation of(int meters, int days) {
    if (meters < 1 || meters > MOST_METERS || days < 1 || days > MOST_DAYS) {
      throw new InputException(
          meters + " meters for " + days + " days cannot be simulated",
          "Ask for 1 to " + MOST_METERS + " meters and 1 to " + MOST_DAYS + " days");
    }
    return new Simulation(meters, days, 1);
  }

  /** Another town. */
  public Simulation withSeed(long newSeed) {
    return new Simulation(meters, days, newSeed);
  }

  /** The households' readings, with their gaps. */
  public PTransform<PBegin, PCollection<Series>> meters() {
    return generate(
        "SimulateMeters",
        (town, number) -> List.of(new Household(town, number).live().load()),
        SeriesCoder.of());
  }

  /** The names of the appliances. */
  public static List<String> applianceNames() {
    return Household.APPLIANCES;
  }

  /** What each household's appliances used. Only those that it ever runs are there. */
  public PTransform<PBegin, PCollection<Appliance>> appliances() {
    return generate(
        "SimulateAppliances",
        (town, number) -> new Household(town, number).appliances(),
        SerializableCoder.of(Appliance.class));
  }

  /** Each household's kind, heating, tariff and coordinates. */
  public PTransform<PBegin, PCollection<Attributes>> attributes() {
    return generate(
        "SimulateAttributes",
        (town, number) -> List.of(new Household(town, number).attributes()),
        SerializableCoder.of(Attributes.class));
  }

  /** The predictor series {@code temperature}. */
  public PTransform<PBegin, PCollection<Covariate>> temperature() {
    return PTransform.compose(
        "SimulateWeather",
        begin ->
            begin
                .apply("Once", Impulse.create())
                .apply("Weather", ParDo.of(new WeatherFn(this, false))));
  }

  /** Forecasts of that series, issued twice a day, whose errors grow with their lead. */
  public PTransform<PBegin, PCollection<Covariate>> temperatureForecasts() {
    return PTransform.compose(
        "SimulateWeatherForecasts",
        begin ->
            begin
                .apply("Once", Impulse.create())
                .apply("Weather", ParDo.of(new WeatherFn(this, true))));
  }

  /** The same town, whose weather goes on for some more days. */
  Simulation longerBy(int more) {
    return new Simulation(meters, days + more, seed);
  }

  /** How many readings its meters have together. */
  @Internal
  public long readings() {
    return (long) meters * days * SLOTS;
  }

  int meterCount() {
    return meters;
  }

  long seed() {
    return seed;
  }

  Axis axis() {
    Axis start = Series.of("", START, Step.parse("30m")).axis();
    return new Axis(start.timeline(), start.first(), days * SLOTS);
  }

  private <T> PTransform<PBegin, PCollection<T>> generate(
      String name, SerializableBiFunction<Town, Integer, List<T>> maker, Coder<T> coder) {
    return PTransform.compose(
        name,
        begin ->
            begin
                .apply("Once", Impulse.create())
                .apply("Number", ParDo.of(new NumberFn(meters)))
                .apply("Spread", GroupByKey.create())
                .apply("Simulate", ParDo.of(new SimulateFn<>(this, maker)))
                .setCoder(coder));
  }

  private static final class NumberFn extends DoFn<byte[], KV<Integer, Integer>> {
    private final int meters;

    NumberFn(int meters) {
      this.meters = meters;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      IntStream.rangeClosed(1, meters)
          .forEach(
              number -> context.output(KV.of(number % (2 + meters / METERS_PER_BUNDLE), number)));
    }
  }

  private static final class SimulateFn<T> extends DoFn<KV<Integer, Iterable<Integer>>, T> {
    private final Simulation simulation;
    private final SerializableBiFunction<Town, Integer, List<T>> maker;

    SimulateFn(Simulation simulation, SerializableBiFunction<Town, Integer, List<T>> maker) {
      this.simulation = simulation;
      this.maker = maker;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Town town = Town.of(simulation);
      context
          .element()
          .getValue()
          .forEach(number -> maker.apply(town, number).forEach(context::output));
    }
  }

  private static final class WeatherFn extends DoFn<byte[], Covariate> {
    private final Simulation simulation;
    private final boolean forecasts;

    WeatherFn(Simulation simulation, boolean forecasts) {
      this.forecasts = forecasts;
      this.simulation = simulation;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      context.output(
          forecasts
              ? WeatherRuns.covariate(simulation)
              : Covariate.of(
                  "temperature",
                  Series.wrap(STATION, simulation.axis(), Town.of(simulation).temperature())));
    }
  }
}
