package org.loadlab.io.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.live.IssuedBlock;
import org.loadlab.transforms.live.SeriesName;
import org.loadlab.transforms.series.Step;

class LedgerTest {
  private static final Step HOUR = Step.parse("1h");

  @TempDir Path folder;

  private final List<String> warnings = new CopyOnWriteArrayList<>();

  private void add(double value) {
    Table<String> table =
        Table.of("forecast", List.of("=a", "b"))
            .column("meter", meter -> meter)
            .column("issued", meter -> "2024-03-08T11:00:00+01:00")
            .column("time", meter -> "2024-03-09T00:00:00+01:00")
            .column("forecast", meter -> value)
            .column("basis", meter -> meter.equals("b") ? "naive: stale readings" : "t1")
            .ofSource("North Town");
    Ledger.toAddTo(folder.toString()).add("North Town", "t1", table, HOUR, null, warnings::add);
  }

  private IssuedFile onlyIssue() {
    List<Ledger.Entry> entries = Ledger.open(folder.toString()).entries();
    assertThat(entries).hasSize(1);
    return entries.get(0).table();
  }

  private List<IssuedBlock> recorded() {
    return onlyIssue().read("North Town", List.of("North Town"), null);
  }

  private List<IssuedBlock> read(String text) throws IOException {
    return IssuedFile.match(
            List.of(Files.writeString(folder.resolve("vendor.csv"), text).toString()))
        .get(0)
        .read("s", List.of("s"), ZoneId.of("Europe/London"));
  }

  @Test
  void anIssueIsRecordedOnceAndItsFirstVersionStands() {
    IntStream.range(0, 8).parallel().forEach(job -> add(1.5));
    assertThat(warnings).isEmpty();

    add(2.5);

    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("2024-03-08T10:00:00Z with other forecasts");
    assertThat(onlyIssue().file().path()).endsWith("20240308T100000Z-t1.csv.gz");
    assertThat(recorded())
        .extracting(
            block ->
                block.series().meter() + " " + block.values()[0] + " " + block.fellBack().get(0))
        .containsExactly("=a 1.5 false", "b 1.5 true");
  }

  @Test
  void aCopyThatWasCutShortIsRefusedUntilItIsIssuedAgain() throws IOException {
    add(1.5);
    Path file = Path.of(onlyIssue().file().path());
    byte[] whole = Files.readAllBytes(file);
    Files.write(file.resolveSibling(".draft.part"), whole);
    for (int length = 0; length < whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(this::recorded)
          .isInstanceOf(InputException.class)
          .hasMessageContaining(file.toString());
    }

    add(1.5);

    assertThat(warnings).singleElement().asString().contains("was damaged");
    assertThat(recorded()).hasSize(2);
  }

  @Test
  void aNewerLedgerIsNeitherReadNorAddedTo() throws IOException {
    Files.writeString(folder.resolve("ledger.json"), "{\"formatVersion\": 2}");

    assertThatThrownBy(() -> add(1)).hasMessageContaining("Use the newer Loadlab");
    assertThatThrownBy(this::recorded).hasMessageContaining("Use the newer Loadlab");
  }

  @Test
  void anotherSystemsTableMayHaveLocalTimesAndItsOwnOrder() throws IOException {
    IssuedBlock block =
        read("\uFEFFQ90,Time,Forecast,Issued,q2.5\r\n9,2024-07-02 00:00,5,2024-07-01 10:00,1e0\r\n")
            .get(0);

    assertThat(block.technique()).isEqualTo("external");
    assertThat(block.series()).isEqualTo(SeriesName.TOTAL);
    assertThat(block.times())
        .containsExactly(Instant.parse("2024-07-01T23:00:00Z").getEpochSecond());
    assertThat(block.levels()).containsExactly(0.025, 0.9);
    assertThat(block.quantiles()).containsExactly(1, 9);
  }

  @Test
  void anOffsetMayBeWrittenAsDatabasesDo() throws IOException {
    IssuedBlock block =
        read("issued,time,forecast\n2024-07-01 10:00:00+02,2024-07-01T12:00:00-0100,5\n").get(0);

    assertThat(block.times()[0] - block.issued()[0]).isEqualTo(5 * 3600);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      issued,time,forecast/2024-10-26 10:00,2024-10-27 01:00,5 | skipped or repeated
      issued,time,forecast/2024-10-26 10:00,27.10.2024 03:00,5 | line 2: time '27.10.2024 03:00' is not a date
      issued,time,forecast/2024-10-26 10:00,2024-10-27 03:00,5f | forecast '5f' is not a number
      issued,time,forecast/2024-10-26 10:00,2024-10-27 03:00,5,1 | no CSV file with commas
      time,forecast/2024-10-27 03:00,5 | no column 'issued'
      issued;time;forecast/2024-10-26 10:00;2024-10-27 03:00;5 | put commas between
      source,issued,time,forecast/t,2024-10-26 10:00,2024-10-27 03:00,5 | source 't' is not in the study
      time,Time/1,2 | two columns
      """)
  void whatCouldBeMisreadIsRefused(String lines, String fault) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(fault);
  }
}
