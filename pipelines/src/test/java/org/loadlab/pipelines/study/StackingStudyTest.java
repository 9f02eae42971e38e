package org.loadlab.pipelines.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.battery.Battery;
import org.loadlab.transforms.battery.BatteryStudy;
import org.loadlab.transforms.battery.Tariff;
import org.loadlab.transforms.model.additive.Term;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.stacking.Expert;
import org.loadlab.transforms.stacking.Stacking;

class StackingStudyTest {
  private static final String TOWN =
      "sources: {town: {load: {format: simulated, meters: 3, days: 30}}}\n";

  @TempDir Path folder;

  @BeforeAll
  static void registerFileSystems() {
    FileSystems.setDefaultPipelineOptions(PipelineOptionsFactory.create());
  }

  private StackingStudy read(String text) throws IOException {
    Files.writeString(folder.resolve("a.csv"), "time,kwh\n2023-01-01,1\n");
    Study study =
        Study.read(Files.writeString(folder.resolve("s.yaml"), text).toString(), Map.of());
    Path resolved = Files.writeString(folder.resolve("resolved.json"), study.resolved().toString());
    assertThat(Study.read(resolved.toString(), Map.of()).stacking())
        .as("reads back")
        .isEqualTo(study.stacking());
    return study.stacking();
  }

  @Test
  void emptyKeysMeanTheDefaults() throws IOException {
    assertThat(read(TOWN)).isNull();
    assertThat(read(TOWN + "stacking: {}").battery()).isNull();
    StackingStudy study = read(TOWN + "stacking: {}\nbattery: {}");
    assertThat(study.settings()).isEqualTo(Stacking.DEFAULT);
    assertThat(study.battery()).isEqualTo(BatteryStudy.DEFAULT);
    assertThat(read("sources: {a: {load: a.csv}}\nstacking: {}").settings().ownCovariates())
        .as("no weather, so no effect of it")
        .isEmpty();
  }

  @Test
  void everyKeyIsRead() throws IOException {
    StackingStudy study =
        read(
            TOWN
                + """
                stacking:
                  step: 1h
                  weeks: {experts: 3, from: 4, to: 5}
                  households: 2
                  minPeak: 0.1
                  maxRepeats: 50%
                  specialDays: [2023-01-05, holidays]
                  floor: 0.01
                  cap: 30
                  awayRange: 0.2
                  seriesMemory: 80%
                  sampleRows: 5000
                  newtonSteps: 1
                  quantiles: [90%, 0.1]
                  keepHouseholds: all
                  experts:
                    LastMonth: {window: 2w}
                    Slow:
                      like: Dynamic
                      window: all
                      refit: 2d
                      mean: {timeOfDay: none, temperature: damped 5}
                      scale: {habit: random}
                      weight: constant
                battery:
                  {capacity: 5, power: 2, efficiency: 90%, cycles: 100, reserve: 0, price: 10,
                   scenarios: 7, tariff: {energyPrice: 0.3, peakHours: 6}}
                """);
    List<Term> none = List.of();
    assertThat(study)
        .isEqualTo(
            new StackingStudy(
                new Stacking(
                    List.of(
                        new Expert("LastMonth", Expert.Kind.KERNEL, 14, 1, none, none, none),
                        new Expert(
                            "Slow",
                            Expert.Kind.HOUSEHOLD,
                            0,
                            2,
                            List.of(new Term("temperature", Term.Kind.DAMPED, 5, 0)),
                            List.of(new Term("habit", Term.Kind.RANDOM, 0, 0)),
                            none)),
                    Step.parse("1h"),
                    new Stacking.Weeks(3, 4, 5),
                    new Stacking.Selection(0.1, 0.5, 2),
                    new Stacking.SpecialDays(true, Set.of(LocalDate.of(2023, 1, 5))),
                    new Stacking.Reading(0.01, 30, 0.2, 0.8),
                    new Stacking.Pooling(5000, 1)),
                List.of(0.1, 0.9),
                Integer.MAX_VALUE,
                new BatteryStudy(
                    new Battery(5, 2, 0.9, 100, 0), new Tariff(0.3, 6), List.of(10.0), 7)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          battery: {} | Add stacking
          stacking: {housholds: 3} | Did you mean 'households'?
          stacking: {weeks: {from: 6}} | experts < from
          stacking: {step: 1d} | divide a day
          stacking: {floor: 0} | floor must be above 0
          stacking: {specialDays: 2023-02-30} | is not a date
          stacking: {quantiles: [100%]} | lies outside
          stacking: {experts: {LastMonth: {}}} | 2 to 12 experts
          stacking: {experts: {GaussInd: {}}} | Did you mean 'GaulssInd'?
          stacking: {experts: {stacking: {like: Dynamic}}} | cannot name an expert
          stacking: {experts: {Dynamic: {weight: {day: linear}}}} | relative to the first's
          stacking: {experts: {LastMonth: {mean: {day: linear}}}} | has no terms
          stacking: {experts: {GaulssCommon: {window: 9d}}} | Remove window
          stacking: {experts: {Dynamic: {window: 36h}}} | not a whole number
          stacking: {experts: {Dynamic: {mean: {day: cubik}}}} | Did you mean 'cubic'?
          stacking: {experts: {Dynamic: {mean: {day: cubic 2}}}} | Give 4 to 100
          stacking: {experts: {Dynamic: {mean: {wekday: factor}}}} | Did you mean 'weekday'?
          stacking: {experts: {Dynamic: {mean: {performance1: linear}}}} | Use it in a weight
          stacking: {experts: {LastMonth: {}, Dynamic: {weight: {X.performance2: linear}}}} | unknown expert 'X'
          """)
  void aFaultNamesItsPlaceAndItsCure(String text, String message) {
    assertThatThrownBy(() -> read("sources: {a: {load: a.csv}}\n" + text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("s.yaml, line 2", message);
  }
}
