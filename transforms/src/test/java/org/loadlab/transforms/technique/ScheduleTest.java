package org.loadlab.transforms.technique;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.series.TimeRange;

class ScheduleTest {
  private static final Axis TWENTY_HOURS =
      Series.of("", Lab.MONDAY, Lab.HOUR, new double[20]).axis();
  private static final Technique BASE = Technique.defaults().with("holdout", "8");

  @Test
  void originsStartAtTheLastTrainingStep() {
    Technique technique = BASE.with("lookAhead", "3").with("updateCycle", "2");
    assertThat(describe(technique))
        .containsExactly(
            "11>14 0-12", "11>15 0-12", "13>16 0-12", "13>17 0-12", "15>18 0-12", "15>19 0-12");
    assertThat(Schedule.of(technique, TWENTY_HOURS, 0).scoredTo(Share.parse("20%"))).isEqualTo(18);
  }

  @Test
  void retrainingSeesWhatHasBeenObservedWithinItsWindow() {
    assertThat(describe(BASE.with("holdout", "5").with("retrain", "2").with("window", "6")))
        .containsExactly("14>15 9-15", "15>16 9-15", "16>17 11-17", "17>18 11-17", "18>19 13-19");
  }

  @Test
  void rollingFoldsLearnFromAllBeforeThem() {
    assertThat(
            describe(
                BASE.with("holdout", "4")
                    .with("span", "10")
                    .withValue(Decision.HOLDOUT_RULE, new HoldoutRule.Folds(2))))
        .containsExactly("15>16 10-16", "16>17 10-16", "17>18 10-18", "18>19 10-18");
  }

  @Test
  void blocksLearnFromAllTheOthers() {
    assertThat(
            describe(
                BASE.with("span", "6").withValue(Decision.HOLDOUT_RULE, new HoldoutRule.Blocks(3))))
        .containsExactly(
            "14>15 14-20 less 14-16",
            "15>16 14-20 less 16-18",
            "16>17 14-20 less 16-18",
            "17>18 14-18",
            "18>19 14-18");
  }

  @Test
  void aRangeIsHeldOutOfTheMiddle() {
    Technique technique =
        BASE.withValue(
            Decision.HOLDOUT_RULE,
            new HoldoutRule.Between(new TimeRange("2023-01-02T10:00", "2023-01-02T12:00")));
    assertThat(describe(technique))
        .containsExactly("9>10 0-20 less 10-12", "10>11 0-20 less 10-12");
    assertThat(Schedule.of(technique, TWENTY_HOURS, 0).trainsOnTheFuture()).isTrue();
  }

  @Test
  void aWarmUpIsLongEnoughToFitTheSameKindOfModel() {
    Axis axis = Series.of("", Lab.MONDAY, Lab.HOUR, new double[24 * 130]).axis();
    Schedule schedule = Schedule.of(BASE.with("holdout", "10d"), axis, 0);
    assertThat(schedule.warmedUp(steps -> "any").get(0).warmUp())
        .isEqualTo(Training.of(24 * 32, 24 * 92));
    assertThat(schedule.warmedUp(steps -> steps >= 24 * 70).get(0).warmUp())
        .isEqualTo(Training.of(0, 24 * 92));
    assertThat(schedule.warmedUp(steps -> steps >= 24 * 100).get(0).warmUp())
        .isEqualTo(Training.of(0, 24 * 108));
  }

  @Test
  void aCompetitionHasOneOrigin() {
    assertThat(describe(BASE.with("holdoutRule", "competition")))
        .containsExactly("16>17 0-17", "16>18 0-17", "16>19 0-17");
  }

  @Test
  void inSampleTheTrainingStepsAreForecast() {
    assertThat(describe(BASE.with("holdout", "16").with("testOn", "in-sample")))
        .containsExactly("0>1 0-4", "1>2 0-4", "2>3 0-4");
  }

  @Test
  void anIdDependsOnlyOnWhatTheOptionsMean() {
    Technique technique = Technique.of("linreg").with("lookAhead", "24h").with("holdout", "0.2");
    assertThat(technique.id())
        .isEqualTo(
            Technique.of("linreg")
                .with("holdout", "20%")
                .with("lookAhead", "1d")
                .with("clip", "0")
                .id())
        .isNotEqualTo(technique.with("clip", "1%").id());
    // Stored runs name their techniques by id, so it must never change.
    assertThat(Technique.of("linreg").with("step", "1h").with("lookAhead", "1d").id())
        .isEqualTo("tcc2a083e3c8fb");
  }

  private static List<String> describe(Technique technique) {
    Schedule schedule = Schedule.of(technique, TWENTY_HOURS, 3);
    Schedule.Points points = schedule.startingAt(schedule.split().from()).points();
    return IntStream.range(0, points.size())
        .mapToObj(
            p -> {
              int point = p;
              Training training =
                  points.stints().stream()
                      .filter(stint -> point < stint.toPoint())
                      .findFirst()
                      .orElseThrow()
                      .training();
              return points.origins()[p]
                  + ">"
                  + points.steps()[p]
                  + " "
                  + training.from()
                  + "-"
                  + training.to()
                  + (training.hasHole()
                      ? " less " + training.holeFrom() + "-" + training.holeTo()
                      : "");
            })
        .toList();
  }
}
