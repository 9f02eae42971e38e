package org.loadlab.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import org.apache.commons.io.FileUtils;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Counts;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;

class RoundTripTest {
  private Path folder;

  @BeforeTry
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("loadlab");
  }

  @AfterTry
  void removeFolder() throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
  }

  /** A fortnight around one of the zone's clock changes, so that some day is over 12. */
  private static List<Series> panel(Random random, ZoneId zone) {
    Instant start =
        Instant.parse(Dialect.pick(random, "2023-01-01T00:00:00Z", "2023-07-01T00:00:00Z"));
    ZoneOffsetTransition change = zone.getRules().nextTransition(start);
    ZonedDateTime first =
        (change == null ? start : change.getInstant())
            .atZone(zone)
            .truncatedTo(ChronoUnit.DAYS)
            .minusDays(7);
    Step step = Step.parse(Dialect.pick(random, "15m", "30m", "1h"));
    int size = 14 * step.day();
    return Stream.of("Café 1", "m-2", "Ømeter")
        .sorted()
        .limit(2 + random.nextInt(2))
        .map(
            id ->
                Series.of(
                    id,
                    first,
                    step,
                    IntStream.range(0, size)
                        .mapToDouble(
                            i ->
                                i > 0 && i < size - 1 && random.nextInt(30) == 0
                                    ? Double.NaN
                                    : (random.nextInt(3000) - 200) / 1000.0)
                        .toArray()))
        .toList();
  }

  @Property(seed = "1", tries = 300, shrinking = ShrinkingMode.OFF)
  void aPanelReadsBackFromAnyDialectAndZone(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Dialect dialect = Dialect.draw(random);
    List<Series> meters = panel(random, dialect.zone());
    int size = meters.get(0).size();
    int cut = Dialect.pick(random, size, size / 3, 2 * size / 3);
    Reads.write(folder.resolve("b"), dialect.write(meters, 0, cut));
    if (cut < size) {
      Reads.write(folder.resolve("a"), dialect.write(meters, cut, size));
    }
    Source source =
        Source.of(folder.toString())
            .with("clock", dialect.zone().getId())
            .with("stamp", dialect.endStamps() ? "end" : "start");
    assertThat(
            Reads.of(source, null, 500 + random.nextInt(20_000)).meters().stream()
                .map(meter -> meter.withCounts(Counts.NONE)))
        .as("%s", dialect)
        .isEqualTo(meters);
  }

  @Property(seed = "2", tries = 1500, shrinking = ShrinkingMode.OFF)
  void aMutatedFileGivesAResultOrAClearRefusal(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Dialect dialect = Dialect.draw(random);
    byte[] bytes =
        random.nextBoolean()
            ? dialect.write(panel(random, dialect.zone()), 0, 1 + random.nextInt(40))
            : Dialect.pick(
                    random,
                    "100,NEM12,202301010000,A,B\n200,N,E1,1,E1,N1,S,kWh,360,\n300,20230102,1,2,3,4,V,,,\n400,1,4,A,,\n900\n",
                    "1001 45201 1\n1001 45204 2\n1001 45205 3\n",
                    "@attribute n string\n@attribute s date\n@frequency daily\n@horizon 2\n@data\nA:1990-01-01 00-00-00:1,2,3\n",
                    "@attribute n string\n@frequency monthly\n@data\nA:1,2,3\nB:4,?\n",
                    "meter,day,00:00,06:00,12:00,18:00\nx,2023-01-01,1,2,3,4\nx,2023-01-02,5,,7,8\n",
                    "time,import_kw,export_kw\n1672531200,1,0\n1672534800,1e2,3\n",
                    "2015 01 01 00 63 48 10111 220 41 7 -9999 6\n2015 01 01 01 64 50 10115 220 46 8 0 -9999\n",
                    "<feed x='naesb.org/espi'><entry><ReadingType><uom>72</uom><powerOfTenMultiplier>0</powerOfTenMultiplier></ReadingType></entry><entry><IntervalReading>"
                        + "<timePeriod><duration>3600</duration><start>1672531200</start></timePeriod><value>5</value></IntervalReading></entry></feed>")
                .getBytes(UTF_8);
    for (int changes = 1 + random.nextInt(4); changes > 0 && bytes.length > 0; changes--) {
      bytes = mutate(bytes, random);
    }
    Path file = Reads.write(folder.resolve("mutant"), bytes);
    boolean weather = random.nextInt(5) == 0;
    Source source = Source.of(file.toString()).with("maxRejected", "100%");
    try {
      Reads reads =
          Reads.of(
              random.nextBoolean() ? source : source.with("clock", dialect.zone().getId()),
              weather ? "temperature" : null,
              300);
      assertThat(
              weather
                  ? reads.stations().stream()
                      .flatMapToDouble(
                          station -> IntStream.range(0, station.size()).mapToDouble(station::value))
                  : reads.meters().stream()
                      .flatMapToDouble(
                          meter -> Arrays.stream(meter.values()).filter(Double::isInfinite)))
          .allMatch(Double::isFinite);
    } catch (InputException e) {
      assertThat(e.getMessage()).containsAnyOf("mutant", "meter '").doesNotContain("Exception");
    }
  }

  private static byte[] mutate(byte[] bytes, Random random) {
    int at = random.nextInt(bytes.length);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, at);
    int kind = random.nextInt(5);
    out.writeBytes(
        switch (kind) {
          case 0 -> new byte[] {(byte) random.nextInt(256)};
          case 1 ->
              Dialect.pick(
                      random,
                      "\"",
                      ",",
                      "\n",
                      "9",
                      "0",
                      "-",
                      ".",
                      ":",
                      " ",
                      "999999999999",
                      "e99",
                      "\0")
                  .getBytes(UTF_8);
          case 2 -> Arrays.copyOfRange(bytes, at / 2, at);
          default -> new byte[0];
        });
    int resume =
        kind == 4
            ? bytes.length
            : Math.min(bytes.length, at + (kind == 3 ? 1 + random.nextInt(20) : random.nextInt(2)));
    out.write(bytes, resume, bytes.length - resume);
    return out.toByteArray();
  }
}
