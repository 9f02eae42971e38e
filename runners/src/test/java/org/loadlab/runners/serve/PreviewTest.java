package org.loadlab.runners.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loadlab.pipelines.inspect.Preview;
import org.loadlab.pipelines.inspect.Sketch;
import org.loadlab.pipelines.inspect.StudyInput;
import org.loadlab.pipelines.study.Study;
import org.loadlab.runners.setup.BeamFlags;
import org.loadlab.runners.setup.DirectLauncher;
import org.loadlab.runners.setup.Gauge;
import org.loadlab.transforms.Doubt;

class PreviewTest {
  @TempDir private Path folder;

  private Preview preview(String csv, String settings) throws IOException {
    BeamFlags flags = new BeamFlags(List.of());
    flags.registerFileSystems();
    Files.writeString(folder.resolve("a.csv"), csv);
    Path study =
        Files.writeString(
            folder.resolve("s.yaml"),
            "sources: {a: {calendar: '+02:00', load: {path: a.csv" + settings + "}}}");
    return Preview.of(
        StudyInput.of(Study.read(study.toString(), Map.of())).get(0),
        new DirectLauncher(flags, Gauge.NONE));
  }

  @Test
  void gapsAndScreenedReadingsAreMarkedOnTheLocalClock() throws IOException {
    StringBuilder csv = new StringBuilder("time,kWh\n");
    for (int i = 0; i < 48 * 60; i++) {
      double value = i == 2000 ? 1e6 : i == 100 ? 0 : 0.5 + (i % 7) / 100.0;
      csv.append(
          i == 10 ? "" : Instant.ofEpochSecond(1_704_067_200L + 1800L * i) + "," + value + "\n");
    }
    List<Sketch.Cell> cells = preview(csv.toString(), ", zeros: gap").sketches().get(0).cells();
    assertThat(cells).hasSize(24 * 60);
    assertThat(cells.get(0)).isEqualTo(new Sketch.Cell(1_704_067_200L + 7200, 2.02f, 2, 0, 0));
    assertThat(cells.stream().filter(cell -> cell.gaps() > 0))
        .containsExactly(cells.get(5), cells.get(50));
    assertThat(cells.stream().filter(cell -> cell.screened() > 0)).containsExactly(cells.get(1000));
  }

  @Test
  void anAmbiguousFileGivesTheReadersCandidates() throws IOException {
    Preview dates = preview("time,kWh\n01/03/2024 00:00,1\n01/03/2024 01:00,2\n", "");
    assertThat(dates.doubts()).containsExactly(Doubt.of("dateOrder", "day-first", "month-first"));
    assertThat(dates.head().get(0)).containsExactly("time", "kWh");
    assertThat(preview("time,gas,water\n2024-03-01 00:00,1,3\n2024-03-01 01:00,2,4\n", "").doubts())
        .containsExactly(Doubt.of("columns.value", "gas", "water"));
  }
}
